"""Where we do not simply follow the text of chapter 3, and the code that retraces it."""

from nlroot.core.statistics.misspecification import LmTest, parameter_constancy
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks

PRETEST = Departure(
    name="pretest",
    kind="open",
    where="section 3.6",
    text="A series is kept only if the test against TSTAR rejects linearity at 5%.",
    ours="that test has its form for c = 0",
    why="With the even powers too, the test against LSTAR is far oversized.",
    candidates=5,
)
"""The pre-test has the powers 3, 5 and 7."""

FIT = Departure(
    name="fit_3",
    kind="open",
    where="section 3.6",
    text="c is zero to ease estimation. No search or bounds are given.",
    ours="the fit has no intercept, and its scale-free speed lies between 0.01 and 100",
    why="The processes have no intercept, and other bounds hardly change the sizes.",
)
"""The search and bounds of the simulations' fits are ours."""

WHOLE_GRADIENT = Departure(
    name="whole_gradient",
    kind="typo",
    where="equations (3.16) to (3.19)",
    text="The gradient covers intercepts and the location. The last formula has γ for the lag.",
    ours="the tests use that whole gradient, corrected, at zero intercepts and c = 0",
    why="It is the text's, and gives Table 3.4. Chosen at T = 300, it holds at the other two.",
    candidates=92,
)
"""The tests use the gradient of `ThesisChecks`."""

DEGREES_OF_FREEDOM = Departure(
    name="degrees_of_freedom",
    kind="typo",
    where="sections 3.4.2 and 3.4.3",
    text="The statistics have 7(p + 1) and 14(p + 1) degrees of freedom.",
    ours="the tested terms are the even powers times the slopes' regressors",
    why="With c = 0 that gives the degrees of freedom of Table 3.11.",
)
"""The tests have the degrees of freedom of Table 3.11, not those of section 3.4."""

SECOND_DELAY = Departure(
    name="second_delay",
    kind="open",
    where="section 3.4.2",
    text="The second transition's delay differs from the first's but does not exceed the order, "
    "which no delay does at order 1.",
    ours="the second transition has delay 2",
    why="With delay 1 the test repeats the pre-test, and is oversized.",
    candidates=2,
)
"""The test of no remaining nonlinearity has e = 2."""

BURN_IN_CLOCK = Departure(
    name="burn_in_clock",
    kind="contradiction",
    where="section 3.6",
    text="The parameters change with t/T over the sample.",
    ours="the parameters start to drift during the burn-in, with t/T counted over both",
    why="It gives the printed rise of power with T, though few of the cells.",
    candidates=620,
)
"""The process of Table 3.9 evidently drifts from its very first simulated value."""

DRIFTING_INTERCEPTS = Departure(
    name="drifting_intercepts",
    kind="contradiction",
    where="Table 3.11",
    text="The test of parameter constancy has 6 degrees of freedom.",
    ours="the intercepts' drift is tested too, with 12 degrees of freedom",
    why="With the burn-in's clock, it comes nearest to Table 3.9.",
    candidates=620,
)
"""Tables 3.8 and 3.9 evidently come from `constancy_with_intercepts`."""

GERMAN_DATES = Departure(
    name="german_dates",
    kind="typo",
    where="section 3.7",
    text="The sample runs from 1980 to 1994, yet has 288 months.",
    ours="the sample is that of chapter 2",
    why="It has 288 months, and the two chapters print the same estimates.",
)
"""The sample of section 3.7 is that of section 2.4."""

HISTORIES = Departure(
    name="histories",
    kind="open",
    where="section 3.7",
    text="It does not say on which history the responses are conditioned.",
    ours="histories are resampled from the series",
    why="The responses then average over the states that the series visited.",
)
"""The impulse responses average over the series' own histories."""


def constancy_with_intercepts(checks: ThesisChecks) -> LmTest:
    """Test parameter constancy (3.29) with w_t = (1, y_{t-1})', so that intercepts may drift too.

    That doubles the degrees of freedom of Table 3.11.
    """
    fits = checks.whole_fits
    return parameter_constancy(
        fits.residuals, checks.whole_gradient, fits.regressors, fits.weights, centred_at_zero=True
    )
