"""Where we do not simply follow the text of chapter 6, and the code that retraces it.

No simulation uses a declaration here, so rewording one reruns none.
"""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.statistics import mosum
from nlroot.replication.exhibits.departures import Departure, Reconstruction

HISTORY_MONTHS = 84
"""The T of section 6.4, for the reason that `SPLIT` gives."""

BOUNDARY_SCALE = Departure(
    name="boundary_scale",
    kind="open",
    where="sections 6.2 and 6.3",
    text="The boundary's scale z follows from the limit, but is neither printed nor derived.",
    ours="z is simulated for the statistic (6.3) with its variance known",
    why="That is the nearest thing to the limit of Theorem 6.2.1 at this sample size. The limit "
    "itself has no finite scale for a boundary that falls to zero.",
)
"""We simulate the scale z."""

RESTART = Departure(
    name="restart",
    kind="open",
    where="section 6.3",
    text="It does not say how the series continues after the break.",
    ours="after the break the series restarts from zero",
    why="Continuing from the last value, or a truncated filter, gives other delays.",
    candidates=3,
)
"""A new series begins at the break."""

FALSE_ALARMS = Departure(
    name="false_alarms",
    kind="open",
    where="section 6.3",
    text="It does not say which runs the mean delay covers.",
    ours="false alarms count as negative delays, and runs with no alarm give no value",
    why="Some printed delays are negative.",
)
"""The mean delay covers every run that has an alarm."""

HELD_BOUNDARY = Departure(
    name="held_boundary",
    kind="typo",
    where="equations (6.7) to (6.10)",
    text="A boundary must increase with t, yet the printed ones fall to zero just above t = e.",
    ours="the boundary's logarithmic term keeps its value for t = e until ln ln t overtakes it",
    why="That is the smallest change that keeps a boundary from falling. The limit crosses a "
    "printed boundary with probability one, whatever its scale. In a finite sample, a scale of the "
    "right size leaves almost no alarms but those at t = e.",
)
"""The tables on which the monitor's claims are judged have a boundary that never falls."""

FRACTIONAL_MOTION = Departure(
    name="fractional_motion",
    kind="open",
    where="Theorem 6.2.1",
    text="It gives neither the type nor the variance of the fractional Brownian motion B(t, d).",
    ours="B(t, d) is of type I, with the variance that the series' scaled partial sums tend to",
    why="The series is stationary, and the proof cites limit theorems for that case. The factor "
    "1/σ in the limit shows that B(t, d) is not standardised.",
)
"""B(t, d) is the limit of T^(-1/2-d) (y_1 + ... + y_[Tt])."""

HORIZON = Departure(
    name="horizon",
    kind="contradiction",
    where="section 6.2",
    text="Monitoring ends at observation τT, and the break follows observation ρτT.",
    ours="τT observations are monitored after the history, from whose end the break is dated",
    why="Otherwise the earliest break would lie inside the history. It gives the printed numbers "
    "only together with the other changes, so it is not confirmed on its own.",
    candidates=2,
    grade="plausible",
)
"""The horizon and the break seem to have been counted from the history's end."""

DETECTOR = Departure(
    name="detector",
    kind="contradiction",
    where="equation (6.3)",
    text="The sum covers a whole window, and is scaled by the history's standard deviation.",
    ours="the sum leaves out the history, and is scaled by the window's own standard deviation",
    why=(
        "No simpler form gives both the sizes at the largest d and the delays. With the other "
        "changes it gives most of the printed delays, and it was among the best five of a later "
        "search. In section 6.4 it gives the printed month of the alarm at 5% and at 10%. But it "
        "misses the month at 1%, and many sizes still differ."
    ),
    candidates=8424,
    flaw="that is not the statistic which the thesis defines",
    grade="plausible",
)
"""The tables are consistent with `detector_as_run`."""

BOUNDARY = Departure(
    name="boundary",
    kind="contradiction",
    where="equations (6.7) to (6.10)",
    text="Above t = e the boundaries grow with ln ln t, which starts from zero there.",
    ours="ln t takes the place of ln ln t, and b6 is frozen at its value for t = e",
    why="The printed boundaries dip to zero, and do not give the tables' pattern. One plus "
    "ln ln t fits equally well.",
    candidates=5,
    grade="plausible",
)
"""The tables are consistent with `boundary_as_run`."""

OTHER_SCALE = Departure(
    name="other_scale",
    kind="contradiction",
    where="equation (6.4)",
    text="The scale z gives the monitored statistic its size.",
    ours="z is simulated for another statistic and horizon than the one monitored: (6.3) with "
    "unit innovation variance, up to observation τT",
    why="A scale for the monitored statistic would give 5% throughout, and print does not. This "
    "scale gives the pattern of the printed sizes, but leaves them a little too low.",
    candidates=4,
    flaw="that is not a test of known size",
    grade="plausible",
)
"""The scale z seems to belong to the printed statistic, not to the one that was run."""

CLOCK = Departure(
    name="clock",
    kind="contradiction",
    where="Table 6.1",
    text="The test is Leisch, Hornik and Kuan's, whose boundary counts time from the start.",
    ours="the boundary's clock starts with the monitoring",
    why=(
        "The other clock gives none of the cells for d up to 0.2, and this one gives some. The "
        "other tables fit only with the clock of the text."
    ),
    candidates=2,
    grade="plausible",
)
"""Table 6.1 is consistent with t - 1 for t in its boundary."""

SPLIT = Departure(
    name="split",
    kind="typo",
    where="section 6.4",
    text="The history ends in 1965-12, which leaves 83 changes, yet month 55 is observation 139.",
    ours=f"the history is the first {HISTORY_MONTHS} changes",
    why="The thesis's own count says so, and it gives both printed estimates of d.",
    candidates=2,
)
"""The history of section 6.4 is one month longer than its dates say."""

CUSUM_FORM = Departure(
    name="cusum_form",
    kind="open",
    where="section 6.4",
    text="It cites Sibbertsen and Kruse's test, and gives no formula.",
    ours="the CUSUM of squares is divided by the mean squared difference, over the middle 60%",
    why="The R package memochange defines that test so.",
)
"""The formula of the CUSUM of squares comes from outside the thesis."""

CUMULATED = Departure(
    name="cumulated",
    kind="contradiction",
    where="section 6.4",
    text="The CUSUM of squares test is applied to inflation.",
    ours="the CUSUM of squares is of the cumulated series, the log price level",
    why="That gives the printed statistic and break exactly. The package memochange cumulates a "
    "series whose d it estimates below 0.5.",
    candidates=8,
    flaw="the price level has a trend that this statistic does not remove, so that the result "
    "depends on the mean of inflation and not only on its memory",
    grade="convincing",
)
"""The CUSUM of squares is reproduced on the log price level."""

SHORT_MEMORY_AS_RUN = (HORIZON, DETECTOR, CLOCK)
"""The reconstruction of Table 6.1."""

MONITOR_AS_RUN: Reconstruction = (HORIZON, DETECTOR, BOUNDARY, OTHER_SCALE)
"""The reconstruction of Tables 6.2 to 6.4 and 6.6 to 6.8."""

STATISTIC_AS_RUN = (HORIZON, DETECTOR, BOUNDARY)
"""The same monitor, for a table that gives it a scale of its own."""

SCALES_AS_RUN = (BOUNDARY, OTHER_SCALE)
"""The reconstruction of the scales z."""

APPLICATION_AS_RUN = (DETECTOR, BOUNDARY, OTHER_SCALE)
"""The reconstruction of the alarm in section 6.4, where the data set the horizon."""


def of_reading(reading: str, as_run: Reconstruction) -> Reconstruction:
    """Return the contradictions behind a cell: `as_run` if it is reconstructed, and else none."""
    return as_run if reading == "reconstructed" else ()


@kernel
def detector_as_run(paths: Floats, T: int, window: int) -> Floats:
    """Return the detector of our reconstruction, for d = 0, at each monitored k.

        |S_k - (window / T) (y_1 + ... + y_T)| / (s_k √T)

    The window is the last `window` values up to y_k, and s_k is their sample standard deviation.
    S_k sums only those of them that come after the history.
    """
    count = paths.shape[1] - T
    detectors = np.empty((len(paths), count))
    sums = np.empty(count)
    centred_squares = np.empty(count)
    for row in range(len(paths)):
        # At each step, one value enters the window and another leaves it.
        entering = paths[row, T:]
        leaving = paths[row, T - window :]
        detector = detectors[row]

        # 1. Start with the window at the history's end.
        window_sum = leaving[:window].sum()
        window_squares = (leaving[:window] ** 2).sum()
        sum_since_history = 0.0

        # 2. Slide it over the monitored values, and keep S_k and the squares about its mean.
        for t in range(len(detector)):
            window_sum += entering[t] - leaving[t]
            window_squares += entering[t] ** 2 - leaving[t] ** 2
            sum_since_history += entering[t]
            sums[t] = sum_since_history if t < window else window_sum
            centred_squares[t] = window_squares - window_sum * window_sum * (1 / window)

        # 3. Centre each sum by the history's mean, and scale it.
        expected_sum = window * paths[row, :T].mean()
        for t in range(len(detector)):
            scale = np.sqrt(centred_squares[t] * (T / (window - 1)))
            detector[t] = abs(sums[t] - expected_sum) / scale
    return detectors


def boundary_as_run(shape: str, t: Floats) -> Floats:
    """Return the q(t) of our reconstruction, which has ln t for ln ln t.

    The shape b6 is frozen from t = e on, and the clock of "leisch" starts at the history's end.
    """
    if shape == "leisch":
        return mosum.boundary("b5", t - 1, growth=np.log)
    if shape == "b6":
        return mosum.boundary("b6", np.minimum(t, math.e), growth=np.log)
    return mosum.boundary(shape, t, growth=np.log)
