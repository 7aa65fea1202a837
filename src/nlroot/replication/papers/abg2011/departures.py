"""Where we do not simply follow the paper's text, and the code that retraces the printed numbers.

The departure `COMPLEX` needs a simulation of its own, which is in the module `complex_series`.
"""

from nlroot.core.statistics import unit_root
from nlroot.core.statistics.regression import on_powers, variables
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.departures import OtherDivisor

# The tests and simulations of sections 2 to 5.

LENGTH = Departure(
    name="length",
    kind="open",
    where="section 5",
    text="T is the sample size. That is the number of values under equation (8) and in Theorem 1, "
    "and the number of rows in the regression under equation (37).",
    ours="T counts the values of a series, so a regression has T − 1 rows",
    why="Section 6 counts its samples in that way too. The two readings differ by one row.",
)
"""What T counts in the simulated tables."""
DIVISORS = Departure(
    name="divisors",
    kind="open",
    where="equation (9) and the appendix",
    text="SSR is divided by T for KSS and by T − 4 for QEM. For the other tests it does not say.",
    ours="SSR is divided by n for t ratios and by n − k − 1 for F statistics",
    why="It extends both formulas, and gives the sizes at T = 50 and 100.",
    candidates=3,
)
"""The error variance in the studies of size and power, which `WITH_DIVISORS` applies."""
F_FORM = Departure(
    name="f_form",
    kind="typo",
    where="equations (13), (15) and (40)",
    text="The joint statistics are written as Wald statistics, though (41) divides by 3.",
    ours="each joint statistic is divided by its number of terms",
    why="Table 1 has that scale, and in section 6 τ is exactly twice W_nl.",
)
"""The scale of QEM, W_nl and F_NL."""
OTHER_VALUES = Departure(
    name="other_values",
    kind="open",
    where="section 5",
    text="Only QEM's critical values are printed.",
    ours="KSS uses its authors' value, DF Fuller's asymptotic one, and the other tests our own",
    why="They are asymptotic, as QEM's are.",
)
"""The critical values of the tests that QEM is compared with."""
BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 5",
    text="It gives neither the start of the series nor the replications of the power study.",
    ours="a burn-in is dropped, and the replications are those of the size study",
    why="Without a burn-in the columns for the small σ do not match.",
    candidates=2,
)
"""How the simulated MT-STAR series start, and how many there are."""
COMPLEX = Departure(
    name="complex",
    kind="contradiction",
    where="equation (47)",
    text="The process is a real series, also for k = 4.",
    ours="the series turns complex, slopes use conjugate transposes, the error variance does not, "
    "and real parts are compared",
    why="For k = 4 a negative base meets a fractional power. This reading gives over nine tenths "
    "of the 256 printed powers, including those that fall as T grows. No other that we tried comes "
    "near them throughout.",
    grade="convincing",
    candidates=12,
    flaw="these rates say nothing about any real process",
)
"""What the columns of Table 4 for k = 4 seem to hold. `complex_series` computes it."""

LINEARITY_DOF = Departure(
    name="linearity_dof",
    kind="typo",
    where="equation (33)",
    text="The linearity statistic has 12 and T − 14 degrees of freedom.",
    ours="the linearity statistic has 6 and n − 7 degrees of freedom, for n rows",
    why="The hypothesis (32) has six restrictions, and the regression of step 2 has seven "
    "coefficients. The printed numbers are those of an autoregression of order two.",
)
"""The degrees of freedom of the test of linearity. Its tables also show (33) as printed."""

# The theorems of section 4.2.

RATES = Departure(
    name="rates",
    kind="typo",
    where="Proposition 1",
    text="In our copy, the powers of T in parts (a), (b) and (d) do not depend on n.",
    ours="the sums are divided by T to the power n/2 + 1 in (a) and (d), and (n + 1)/2 in (b)",
    why="The proof in section 8.2 has these powers. Our copy may have been misread in scanning.",
)
"""The powers of T that scale the sums of Proposition 1."""
LIMIT_SCALE = Departure(
    name="limit_scale",
    kind="typo",
    where="Corollary 1, and items 2 and 3 of section 4.2",
    text="They refer to the limit (42) of Theorem 1, which is not divided by 3.",
    ours="the printed limit (42) is divided by 3, as the statistic (41) is",
    why="That slip is judged once, with Theorem 1. These results are judged on what they add.",
)
"""The scale of the limit in the results that build on Theorem 1."""

# The applications of section 6.

SPLICE = Departure(
    name="splice",
    kind="data",
    where="section 6.1",
    text="The series is the ECB's, as published in 2011.",
    ours="the ECB's vintage of 2009 is continued after 2009-09 with the BIS's narrow index",
    why="We could not find a later vintage of that series. Either source alone comes less near.",
    candidates=3,
)
"""The source of the euro's real effective rate."""
OVERALL_F = Departure(
    name="overall_f",
    kind="contradiction",
    where="equations (38) to (41)",
    text="The statistics test the powers of the lagged level alone.",
    ours="F is for all regressors, the lagged difference included",
    why="It gives all three printed statistics to about 1%, while the text's formulas give about "
    "a quarter of each. The printed τ agrees with the text's W_nl, and not with the printed one.",
    grade="convincing",
    candidates=2,
    flaw="that F rejects for short-run correlation, and is not a unit-root test",
)
"""What the joint statistics of section 6.1 seem to be, which `overall_f` computes."""
REBUILT = Departure(
    name="rebuilt",
    kind="data",
    where="section 6.2",
    text="The series are Buncic's normalised real rates. No lag length is given.",
    ours="the dollar rates are rebuilt from month-end rates, set to zero in 1973-01, with the euro "
    "continuing the mark and the franc and the Retail Prices Index for the UK, and tested with no "
    "lagged difference",
    why="We could not find that file. The raw statistics depend heavily on the base month.",
    candidates=6,
)
"""The source of the real rates against the dollar."""
EURO_FORM = Departure(
    name="euro_form",
    kind="open",
    where="section 6.3",
    text="It gives no transformation or lag length, and does not say which series it de-trends.",
    ours="the series are monthly means in levels with no lag, de-trended for the UK and South "
    "Africa and otherwise de-meaned",
    why="With nominal rates, that gives the Canadian and British statistics to three digits.",
    candidates=4,
)
"""The form in which the rates against the euro are tested."""
EURO_PRICES = Departure(
    name="euro_prices",
    kind="open",
    where="sections 6 and 6.3",
    text="The rates are real, and test purchasing power parity. No prices are named.",
    ours="real rates use the BIS's consumer prices, which are quarterly for Australia",
    why="The paper's other real rates use consumer prices too.",
)
"""The prices that make the rates against the euro real."""
NOMINAL = Departure(
    name="nominal",
    kind="contradiction",
    where="sections 6 and 6.3",
    text="The rates are real, and test purchasing power parity.",
    ours="the rates are nominal",
    why="They give all 14 Canadian and British statistics to three digits, and real rates give "
    "none. Neither gives South Africa's one statistic.",
    grade="convincing",
    candidates=2,
    flaw="nominal rates do not test purchasing power parity",
)
"""The rates that section 6.3 seems to have tested, which `series.euro_rates` returns."""

WITH_DIVISORS: dict[str, Statistic] = {
    "qem": OtherDivisor(unit_root.qem, terms=3, deducted=4),
    "kss": OtherDivisor(unit_root.kss, terms=1, deducted=0, power=0.5),
    "w_nl": OtherDivisor(unit_root.w_nl, terms=2, deducted=3),
    "f_nl": OtherDivisor(unit_root.f_nl, terms=3, deducted=4),
    "df": OtherDivisor(unit_root.df, terms=1, deducted=0, power=0.5),
}
"""The library's statistics, with the error variances of `DIVISORS`."""
JOINT_TEST_POWERS = {
    "qem": unit_root.ODD_POWERS,
    "w_nl": unit_root.SQUARE_AND_CUBE,
    "f_nl": unit_root.SQUARE_TO_FOURTH,
}
"""The powers of y_{t-1} in the regression of each test that `OVERALL_F` concerns."""


def overall_f(sample: Sample, powers: range) -> float:
    """Return the F statistic for these powers of y_{t-1} and the lagged differences together.

    With q regressors in all, it is [(Σ Δy²_t - SSR) / q] / [SSR / (n - q)]. It is not a unit-root
    test. The sample holds one series.
    """
    change, _, _ = variables(Sample(sample.adjusted, lags=sample.lags))
    fit = on_powers(sample, powers)
    regressors = len(powers) + len(sample.lags)
    statistics = (change @ change - fit.ssr) / regressors / fit.variance
    return float(statistics[0])
