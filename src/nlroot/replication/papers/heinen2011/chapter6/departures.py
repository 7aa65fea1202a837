"""What `procedures` and `designs` do that the chapter does not say.

They are declared apart from that code, so that rewording one reruns no simulation.
"""

from nlroot.replication.exhibits.departures import Departure, Reconstruction

SCALE = Departure(
    name="boundary_scale",
    kind="open",
    where="sections 6.2 and 6.3",
    text="The boundary's scale z follows from the limit, but is neither printed nor derived.",
    ours="z is simulated for the statistic (6.3) with its variance known",
    why="That is the limit of Theorem 6.2.1 at this sample size.",
)
RESTART = Departure(
    name="restart",
    kind="open",
    where="section 6.3",
    text="It does not say how the series continues after the break.",
    ours="after the break the series restarts from zero",
    why="Continuing from the last value, or a truncated filter, gives other delays.",
    candidates=3,
)
FALSE_ALARMS = Departure(
    name="false_alarms",
    kind="open",
    where="section 6.3",
    text="It does not say which runs the mean delay covers.",
    ours="false alarms count as negative delays, and runs with no alarm give no value",
    why="Some printed delays are negative.",
)
HORIZON = Departure(
    name="horizon",
    kind="contradiction",
    where="section 6.2",
    text="Monitoring ends at observation τT, and the break follows observation ρτT.",
    ours="τT observations are monitored after the history, from whose end the break is dated",
    why="Otherwise the earliest break would lie inside the history.",
    candidates=2,
)
DETECTOR = Departure(
    name="detector",
    kind="contradiction",
    where="equation (6.3)",
    text="The sum covers a whole window, and is scaled by the history's standard deviation.",
    ours="the sum leaves out the history, and is scaled by the window's own standard deviation",
    why="No simpler form gives both the sizes at the largest d and the delays. It was among the "
    "best five of a later search.",
    candidates=8424,
    flaw="that is not a test of known size",
)
BOUNDARY = Departure(
    name="boundary",
    kind="contradiction",
    where="equations (6.7) to (6.10)",
    text="Above t = e the boundaries grow with ln ln t, which starts from zero there.",
    ours="ln t takes the place of ln ln t, and b6 is frozen at its value for t = e",
    why="The printed boundaries dip to zero, and do not give the tables' pattern. One plus "
    "ln ln t fits equally well.",
    candidates=5,
)
OTHER_SCALE = Departure(
    name="other_scale",
    kind="contradiction",
    where="equation (6.4)",
    text="The scale z gives the monitored statistic its size.",
    ours="z is simulated for another statistic and horizon than the one monitored: (6.3) with "
    "unit innovation variance, up to observation τT",
    why="A scale for the monitored statistic would give 5% throughout, and print does not.",
    candidates=4,
    flaw="that is not a test of known size",
)
CLOCK = Departure(
    name="clock",
    kind="contradiction",
    where="Table 6.1",
    text="The test is Leisch, Hornik and Kuan's, whose boundary counts time from the start.",
    ours="the boundary's clock starts with the monitoring",
    why="The other clock gives none of the informative cells.",
    candidates=2,
)
WHOLE_SERIES = Departure(
    name="whole_series",
    kind="contradiction",
    where="section 6.3",
    text="The history's d is estimated with T to the power 4/5 frequencies.",
    ours="d is estimated from the whole series",
    why="An estimate from the history gives sizes well above print.",
    candidates=4,
    flaw="a monitor does not have the whole series",
)
AS_RUN = (HORIZON, DETECTOR, BOUNDARY, OTHER_SCALE)
RULES: dict[str, Reconstruction] = {
    "leisch": (HORIZON, DETECTOR, CLOCK),
    "known": AS_RUN,
    "estimated": (*AS_RUN, WHOLE_SERIES),
    "scales": (BOUNDARY, OTHER_SCALE),
}
