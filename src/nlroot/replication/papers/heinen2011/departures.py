"""The departures from the text that chapters 2 and 3 share. Each chapter declares its others."""

from nlroot.replication.exhibits.departures import Departure

GERMAN_RATE = Departure(
    name="german_rate",
    kind="data",
    where="sections 2.4 and 3.7",
    text="The series is that of Taylor, Peel and Sarno.",
    ours="the log real rate is rebuilt from month-end rates, and set to zero in 1973-01",
    why="We could not find that file. Monthly averages give neither model's estimates.",
    candidates=2,
)
"""The German series is rebuilt from public sources."""

DEMEANED_TSTAR = Departure(
    name="demeaned_tstar",
    kind="contradiction",
    where="sections 2.4 and 2.5",
    text="Both models are fitted to one series.",
    ours="the TSTAR is fitted to the de-meaned series, unlike the ESTAR",
    why=(
        "On the series that gives the ESTAR's estimates, the TSTAR's search ends at a bound. The "
        "de-meaned series gives nearly the printed slope, and a speed of the printed order. It "
        "does not give the speed itself, or three of the four statistics of Table 3.11."
    ),
    candidates=2,
    grade="plausible",
)
"""The TSTAR seems to have been fitted to another form of the series than the ESTAR."""
