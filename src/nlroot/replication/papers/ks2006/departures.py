"""Where we do not simply follow the paper's text, and the code that retraces the authors' numbers.

The functions serve only the reconstructed readings. They do not follow the paper's description.
"""

import math

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.core.statistics.threshold import STEPS, symmetric_ssr
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common.departures import zero_unless_crossing
from nlroot.replication.papers.ks2006.series import FIRST, LAST

GRID_WIDTH = 3
"""The paper's own example of c in section 3's rule for a grid of finite width, π̄ ± c / √T."""
BEFORE_EURO = "1998Q4"
"""The last quarter before the euro, at which the authors' sample seems to end."""

# The tests and simulations of sections 3 and 4.

GRID = Departure(
    name="grid",
    kind="open",
    where="section 4",
    text="Each threshold has eight equally spaced points between the mean and an outer decile. "
    "The symmetric tests have a symmetric grid.",
    ours="the grid includes the deciles but not zero and has all 64 pairs, and the symmetric one "
    "reaches half the distance between the deciles",
    why="A grid without the deciles fits worse. Three other forms fit about as well.",
    candidates=5,
)
"""The grid Γ of thresholds in equation (3.11)."""
SYMMETRIC_VALUES = Departure(
    name="symmetric_values",
    kind="open",
    where="section 3, after equation (3.14)",
    text="The symmetric statistic has the squared Dickey-Fuller distribution; no value is printed.",
    ours="the symmetric tests use the squares of Fuller's asymptotic values",
    why="It follows from the text, and Table 1's values do not give the printed power.",
    candidates=3,
)
"""The critical values of the symmetric tests."""
DICKEY_FULLER = Departure(
    name="dickey_fuller",
    kind="open",
    where="sections 4 and 5",
    text="It gives neither the form of the Dickey-Fuller regression nor its critical values.",
    ours="DF is as in the same authors' paper of 2003, with T + 1 values",
    why="The tables do not tell this from the textbook form.",
)
"""The Dickey-Fuller test, both in the simulations and in Table 5."""
CROSSING = Departure(
    name="crossing",
    kind="contradiction",
    where="section 3",
    text="The tests use the de-meaned or de-trended series alone.",
    ours="no test rejects if the raw series keeps its sign",
    why="As described, every size lies above print. With this rule all 48 match, where 37 did, and "
    "it also helps in the authors' paper of 2003. But the printed sizes have wide errors, and the "
    "de-trended ones stay below ours.",
    candidates=2,
    flaw="no valid test of de-meaned data depends on the raw level",
    grade="plausible",
)
"""A rule that brings the sizes down to the printed ones, which `if_crossing` applies."""
BGG_REGRESSION = Departure(
    name="bgg_regression",
    kind="open",
    where="sections 3 and 4",
    text="BGG also estimates the corridor's slope in a symmetric model. No formula is given.",
    ours="BGG tests the inner and the outer slope, with no intercepts",
    why="Regime intercepts, or three slopes, fit neither the power nor the critical values.",
    candidates=3,
)
"""The regression behind the test of Bec, Guay and Guerre."""
BGG_AS_RUN = Departure(
    name="bgg_as_run",
    kind="contradiction",
    where="section 4 and footnote 8",
    text="BGG is a sup Wald statistic on the grid of the paper's own tests.",
    ours="BGG is in LM form, on a grid that reaches 3√T order statistics either side of zero",
    why="No reading that follows the text gives the power. This one gives about nine in ten of "
    "the powers, but only one of the three critical values, and other narrow grids fit as well. "
    "Its grid is the example in section 3, which footnote 8 may mean. Its LM form is not in the "
    "text.",
    candidates=30,
    grade="plausible",
)
"""The statistic that the BGG columns seem to hold, which `bgg_as_run` computes."""
BGG_DESIGN = Departure(
    name="bgg_design",
    kind="open",
    where="footnote 8",
    text="The three values are simulated, by a design that it does not give.",
    ours="they are cases 1 to 3, for random walks as short as those of the power tables",
    why="The values drift upward with T, and the shortest length tried comes nearest.",
    candidates=3,
)
"""The simulation behind the critical values of BGG."""

# The application of section 5.

PRODUCER_PRICES = Departure(
    name="producer_prices",
    kind="data",
    where="section 5 and footnote 12",
    text=f"Prices are the IMF's wholesale indices, from {FIRST} to {LAST}.",
    ours="producer prices stand in for wholesale prices, German and Japanese prices from 1960 to "
    "1969 are interpolated from annual ones, and Italy's start in 1981",
    why="We could not find a public copy of the quarterly indices. In annual means, our Canadian, "
    "Italian, Japanese and US prices are proportional to the IMF's to within 1%. The annual German "
    "prices are the Federal Statistical Office's, and the Japanese ones the IMF's.",
)
"""The price indices, which `series.PRICES` lists by country."""
THRESHOLDS = Departure(
    name="thresholds",
    kind="open",
    where="section 5",
    text="It does not say how the thresholds are estimated.",
    ours="thresholds are chosen by least squares on the tests' grid",
    why="It is the only grid that the paper defines.",
)
"""How the thresholds of the fitted models are chosen."""
REVERSED = Departure(
    name="reversed_sign",
    kind="contradiction",
    where="section 5",
    text="A high real exchange rate is an appreciation. The argument about countries that resist "
    "depreciation needs that to be their own currency's.",
    ours="a rise is a depreciation against the dollar",
    why="It was chosen on samples that start in 1970 or later, for Italy's lower threshold and the "
    "order of the two speeds. Germany's series from 1960 did not choose it. To 1998Q4 that series "
    "gives all six asymmetric estimates and standard errors with this sign, and none with the "
    "text's. To 2000Q4 it gives four against none, and Japan's gives four against one. The British "
    "and Canadian rates favour neither sign, and Italy's favours this one only to 1998Q4.",
    candidates=26,
    flaw="with the sign reversed, the lower regime follows an appreciation of the currency, and "
    "not a depreciation",
    grade="convincing",
)
"""The sign that the real exchange rates seem to have had. See `rate_as_run`."""
EARLY_END = Departure(
    name="early_end",
    kind="contradiction",
    where="section 5",
    text=f"The sample ends in {LAST}.",
    ours=f"the sample ends in {BEFORE_EURO}",
    why="Of the cells that do not depend on the sign, it repairs five for Germany and Italy, and "
    "breaks none. It does not help for Japan, the UK or Canada, and ending only the series of the "
    "euro's members there fits as well.",
    candidates=8,
    grade="plausible",
)
"""The quarter at which the sample seems to have ended. See `rate_as_run`."""


def if_crossing(sample: Sample, statistic: Statistic) -> Floats:
    """Return the statistic, or zero if the raw series keeps its sign. This is not a valid test."""
    return zero_unless_crossing(sample, statistic(sample))


def bgg_as_run(sample: Sample) -> Floats:
    """Return the supremum of (n - k)(SSR0 - SSR1) / SSR0 for BGG's regression, on a narrow grid.

    This is the LM form of `wald_tests.bgg`. For a series of m values, the grid reaches c√m order
    statistics on either side of zero.
    """
    ordered = np.sort(sample.adjusted, axis=1)
    length = ordered.shape[1]
    reach = math.floor(GRID_WIDTH * math.sqrt(length))

    # Move outward from the two values that bracket zero, but not beyond the series' extremes.
    first_positive = np.count_nonzero(ordered <= 0, axis=1, keepdims=True)
    low_place = np.maximum(first_positive - 1 - reach, 0)
    high_place = np.minimum(first_positive + reach, length - 1)
    low = np.take_along_axis(ordered, low_place, axis=1)
    high = np.take_along_axis(ordered, high_place, axis=1)
    largest_threshold = (high - low) / 2

    null_ssr, full_ssr = symmetric_ssr(sample, largest_threshold * STEPS, corridor=True)
    degrees_of_freedom = sample.rows - len(sample.lags) - 2  # the regression has two slopes
    return degrees_of_freedom * (1 - full_ssr.min(axis=1) / null_ssr)


def rate_as_run(real_rate: pd.Series) -> pd.Series:
    """Return the real exchange rate with its sign reversed, up to the start of the euro."""
    return -real_rate.loc[:BEFORE_EURO]
