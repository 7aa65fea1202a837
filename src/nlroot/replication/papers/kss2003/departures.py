"""Where we do not simply follow the paper's text, and the code that retraces the authors' numbers.

The functions serve only the reconstructed readings. They are not the statistics that the paper
describes, and `eg_as_run` is not a valid test.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_signs
from nlroot.core.statistics.sample import Sample
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.departures import zero_unless_crossing

# The theory of section 2.

REPLACED_MOTION = Departure(
    name="replaced_motion",
    kind="open",
    where="section 2, the paragraph after Theorem 2.1",
    text="The limit is essentially (12), with the de-meaned or de-trended motion in place of W.",
    ours="W is replaced both in (12) and in the appendix's integral, where dW is replaced too",
    why="The two forms are equal for a standard Brownian motion, but not for an adjusted one. The "
    "paragraph names (12), so that form decides the claim. Its hedge may allow the other.",
)
"""What it means to replace the Brownian motion in the limit."""

# The simulations of sections 2 and 3.

ROWS = Departure(
    name="rows",
    kind="open",
    where="section 3",
    text="T is the sample size.",
    ours="T counts regression rows, so a series has T + 1 values",
    why="With T values and the usual variance, fewer of the powers match.",
    candidates=3,
)
"""How many values a sample of size T has."""
BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 3",
    text="It does not say how the ESTAR series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one, the slow locally explosive designs have far less power than printed.",
    candidates=2,
)
"""How the simulated ESTAR series start."""
DICKEY_FULLER = Departure(
    name="dickey_fuller",
    kind="open",
    where="section 3 and Table 5",
    text="It gives neither the form of the Dickey-Fuller regression nor its critical values.",
    ours="DF runs on the adjusted series with Fuller's values, in case 2 those for T = 100",
    why="That value is inferred from the printed stars: in Table 5 a statistic beyond the "
    "asymptotic 5% point is starred at 10% only. With a constant and a trend inside the "
    "regression, about half of the powers in case 3 differ from print.",
    candidates=5,
)
"""The Dickey-Fuller test, both in the simulations and in the column ADF of Table 5."""
EG_DESIGN = Departure(
    name="eg_design",
    kind="open",
    where="footnote 6",
    text="The values are asymptotic and simulated, by a design that it does not give.",
    ours="the random walks are those of Table 1",
    why="It is the paper's own design for asymptotic values.",
)
"""The simulation behind the critical values of Enders and Granger's test."""
EG_AS_RUN = Departure(
    name="eg_as_run",
    kind="contradiction",
    where="equation (15) and footnote 6",
    text="EG is Enders and Granger's F statistic on the adjusted series.",
    ours="EG has the null model's variance, and never rejects if the raw series keeps its sign",
    why="The printed power is far below the F test's, and seems to depend on the raw level. This "
    "rule repairs 135 of the 160 cells that differ, and breaks 6. It is only plausible, because it "
    "overshoots for the sizes and where the raw series seldom changes sign.",
    candidates=8,
    grade="plausible",
    flaw="no valid test of de-meaned data depends on the raw level",
)
"""The statistic that the EG columns seem to hold, which `eg_as_run` computes."""
ROOT_AT_MEAN = Departure(
    name="root_at_mean",
    kind="contradiction",
    where="section 3",
    text="The figures are sample averages of exp(−θy²).",
    ours="the exponential of the mean, exp(−θ mean(y²))",
    why="It gives all four figures to the printed digits, and the mean of the exponential only the "
    "first. It has no free parameter, and was the only other reading tried.",
    candidates=2,
    flaw="the exponential of the mean is smaller than the mean root that the text names",
    grade="convincing",
)
"""What the persistence figures seem to be, which `root_at_mean` computes."""

# The application of section 4.

LAG_RULE = Departure(
    name="lag_rule",
    kind="open",
    where="section 4",
    text="Insignificant lags of an AR(8) are dropped, by robust standard errors.",
    ours="the lags kept are those significant at 5% by White's errors, in one pass",
    why="The text gives neither the level nor the number of passes.",
)
"""How the lagged differences are chosen."""
EX_POST = Departure(
    name="ex_post",
    kind="open",
    where="section 4",
    text="The real interest rates are ex post, by consumer prices.",
    ours="a real interest rate is the quarter's mean rate less the next quarter's inflation",
    why="It is the usual timing.",
)
"""Which quarter's inflation is subtracted from a nominal interest rate."""
AVERAGES = Departure(
    name="averages",
    kind="open",
    where="section 4",
    text="The exchange rates are quarterly.",
    ours="exchange rates are quarterly averages",
    why="End-of-quarter rates come much less near the printed statistics.",
    candidates=2,
)
"""How a quarter's exchange rate is measured."""
UK_PRICES = Departure(
    name="uk_prices",
    kind="data",
    where="section 4",
    text="Prices are the consumer price indices of the IMF's statistics of 2001.",
    ours="UK prices are the Retail Prices Index",
    why="It was the UK's consumer price index then, and comes nearest to the printed statistics.",
    candidates=4,
)
"""The price index for the UK."""
DUTCH_PRICES = Departure(
    name="dutch_prices",
    kind="data",
    where="section 4",
    text="The Dutch consumer prices are quarterly from 1957Q1.",
    ours="Dutch prices before 1960Q2 are interpolated from annual ones, if the run has those",
    why="The earliest quarterly index that we could find starts in 1960Q2. The interpolation "
    "restores the paper's sample, but inflation is too smooth in those 13 quarters. It was the "
    "only one tried, and it brings the statistics nearer to print.",
)
"""The first three years of the Dutch price index."""
INSTRUMENTS = Departure(
    name="instruments",
    kind="data",
    where="section 4 and footnote 9",
    text="It names each country's interest rate in the IMF's statistics of 2001.",
    ours="most interest rates are substitutes",
    why="We could not find a public copy of those series.",
)
"""The nominal interest rates, which `series` lists by country."""


def eg_as_run(sample: Sample) -> Floats:
    """Return Enders and Granger's F with the null model's variance, or zero.

    With SSR0 and SSR1 from equation (15) without and with its two slopes, the statistic is
    [(SSR0 - SSR1) / 2] / [SSR0 / (n - k)]. It is zero if the raw series keeps its sign.
    """
    fit = sample.shared(on_signs)
    wald = fit.wald
    lagrange_multiplier = wald / (1 + wald / fit.dof)
    return zero_unless_crossing(sample, lagrange_multiplier / 2)


def root_at_mean(paths: Floats, theta: float) -> Floats:
    """Return exp(-θ mean(y²)) for each series, where the text has the mean of exp(-θ y²)."""
    return np.exp(-theta * (paths**2).mean(axis=1))
