"""Where we do not simply follow the text, and the code that only retraces those departures.

The declarations come first, in the order of the tables. A contradiction gives a cell a second,
reconstructed reading, which is what we infer that the authors ran. The functions at the end compute
those readings.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from nlroot.core.models.mrlstar import SPEED_BOUNDS
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import f2
from nlroot.datasets.rates import LAST_MONTH_BEFORE_EURO
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.papers.bbc2010 import series
from nlroot.replication.papers.bbc2010.printed import ModelEstimates, printed_estimates
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.departures import OtherDivisor
from nlroot.replication.papers.common.simulated import RejectionRule

OLDER_END = "2000-09"
"""The month in which some samples of Table 5 appear to end, although the text has no such date."""

F2_FORM = Departure(
    name="f2_form",
    kind="open",
    where="section 3.2",
    text="F2 is a Wald test of equation (15); its variance is not given.",
    ours="F2 divides SSR by the number of rows",
    why="The paper's other Wald statistic does.",
)
"""The error variance in F_2, for Tables 2 to 4. See `f2_over_rows`."""

ADF_FORM = Departure(
    name="adf_form",
    kind="open",
    where="section 3.4",
    text="It does not give the ADF regression of the simulations.",
    ours="ADF has a constant, and Fuller's values for T = 250",
    why="The application has both, and with no constant the power is far above print.",
    candidates=2,
)
"""The ADF regression and its critical values, for Tables 3 and 4."""

BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 3.4",
    text="It does not say how the stationary series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one the power is further below print.",
    candidates=4,
)
"""The start of the series of Table 4."""

DEMEANED = Departure(
    name="demeaned",
    kind="contradiction",
    where="sections 3.1 to 3.3",
    text="The statistics and their limits are for the raw series. Only real data are de-meaned.",
    ours="the simulated series are de-meaned",
    why="It gives F2's rows, and the application de-means its data. The sup rows barely react. "
    "Raw series with an intercept in equation (15) fit F2 almost as well.",
    candidates=5,
    grade="plausible",
)
"""The series behind Table 2. See `table2_as_run`."""

CENTRED = Departure(
    name="centred",
    kind="contradiction",
    where="Appendix B",
    text="SupLRh uses the uncentred covariance of the scores.",
    ours="SupLRh has the centred covariance of the scores",
    why="The uncentred statistic is too small for Table 2. Centring, which was chosen there, also "
    "gives most of SupLRh's sizes and powers in Tables 3 and 4.",
    candidates=2,
    grade="convincing",
)
"""The form of SupLRh in Tables 2, 3, 4 and 6."""

WANDERED = Departure(
    name="wandered",
    kind="contradiction",
    where="section 3.4",
    text="Table 3 uses the process of Table 2, with another seed.",
    ours="the walks first wander for a burn-in, and are then tested raw",
    why="F2's printed sizes are low, as they are when values for de-meaned data are applied to a "
    "walk far from zero. Only the sizes at n = 200 come clearly closer.",
    grade="plausible",
    candidates=6,
    flaw="the critical values are those of de-meaned data",
)
"""The start of the walks of Table 3. See `table3_as_run`."""

KSS_VALUE = Departure(
    name="kss_value",
    kind="contradiction",
    where="section 3.4",
    text="The powers are size-corrected.",
    ours="KSS on the raw series is compared with the critical value for de-meaned data",
    why="With the value for raw data, KSS has far more power than printed. The only other "
    "tabulated value for these series gives nearly the whole column.",
    grade="convincing",
    candidates=2,
    flaw="KSS is then undersized, and its power is not size-corrected",
)
"""The critical value of KSS in Table 4. See `table4_as_run`."""

UK_PRICES = Departure(
    name="uk_prices",
    kind="data",
    where="section 4",
    text="Prices are Datastream's consumer price indices.",
    ours="UK prices are the Retail Prices Index, continued from 1988 by the BIS's index for "
    "GBP/USD and CAD/GBP",
    why="That gives the ADF statistics of Table 5, and then two thresholds of Table 7.",
    candidates=4,
)
"""The British price index, for every pair with sterling."""

LENGTH = Departure(
    name="length",
    kind="typo",
    where="section 4",
    text="The samples from 1973-09 to 2009-12 have 466 observations.",
    ours="the long samples have 436 months",
    why="The dates say so, as does Table 7.",
)
"""The length of the samples that reach 2009."""

DATA = (UK_PRICES, LENGTH)
"""The departures of every table that uses the paper's samples of real exchange rates."""

BANDWIDTH = Departure(
    name="bandwidth",
    kind="open",
    where="footnote 8",
    text="The Bartlett windows follow Andrews (1991).",
    ours="each window comes from the AR(1) rule on that test's own residuals",
    why="It is Andrews' usual rule.",
)
"""The windows of PP and KPSS in Table 5, as described."""

SAMPLE_ENDS = Departure(
    name="sample_ends",
    kind="contradiction",
    where="section 4",
    text="A pair with a currency that the euro replaced ends in 1998-12, and any other in 2009-12.",
    ours=f"all but GBP/USD, CAD/GBP and the pairs of two euro members end in {OLDER_END}",
    why="That one date, which was chosen on the ADF statistics, gives them for all sixteen pairs "
    "that it concerns. The stated dates give hardly any of them.",
    grade="convincing",
    candidates=6,
    flaw="the samples are then not those that the paper names",
)
"""The samples behind Table 5. See `table5_last_month`."""

SHORT_WINDOWS = Departure(
    name="short_windows",
    kind="contradiction",
    where="footnote 8",
    text="The Bartlett windows follow Andrews (1991).",
    ours="but for GBP/USD and CAD/GBP, PP has 1 lag and KPSS 4",
    why="They were chosen on the six dollar pairs, and the other twenty prefer the same.",
    candidates=39,
    grade="convincing",
    flaw="with so short a window, KPSS rejects for persistent stationary series too, and PP allows "
    "for only part of the autocorrelation",
)
"""The windows behind Table 5. See `table5_windows`."""

WRONG_VARIANCE = Departure(
    name="wrong_variance",
    kind="contradiction",
    where="section 4.2 and Appendix B",
    text="The robust LML is the scores' sum, weighted by the inverse of their covariance.",
    ours="the robust LML weights the scores by White's covariance of the slopes, not its inverse",
    why="Of the formulas that we tried, only this gives the magnitudes of the seven printed "
    "statistics, and a break in the data does not. It comes close to only a few of them.",
    grade="plausible",
    candidates=13,
    flaw="that LML rejects a linear model far too often where the variance grows with the level",
)
"""The LML of the heteroskedastic pairs in Table 6. See `lml_as_run`."""

SEARCH = Departure(
    name="local_search",
    kind="open",
    where="section 4.3",
    text="A constrained Newton search starts from the best point of a grid. γ has no upper bound.",
    ours="one simplex search starts from the best point of the paper's grid, with the scale-free "
    f"speed between {SPEED_BOUNDS[0]:g} and {SPEED_BOUNDS[1]:g}",
    why="The text describes a local search. The global maximum is often elsewhere, and the "
    "library's fit finds that.",
    candidates=3,
)
"""The search for γ and λ, wherever our own estimates are used."""

HALF_LIFE = Departure(
    name="half_life",
    kind="open",
    where="section 4.4",
    text="Half-lives come from the mean response to an additive shock; no rule is given.",
    ours="the shock is added to the first error, and the half-life is the first month in which "
    "the mean response is below half of it",
    why="Adding the shock to the starting value does not give the table.",
    candidates=3,
)
"""The definition of a half-life, for Table 8 and section 4.4."""

SLOPE = Departure(
    name="slope",
    kind="open",
    where="section 4.3 and Table 7",
    text="The speed is printed as γ over the series' standard deviation, which is not printed.",
    ours="that column is the slope of the logistic itself",
    why="It is so in the reparameterised transition function, and rescaling it fits worse.",
    candidates=3,
)
"""The value of γ that Table 8 takes from Table 7."""

NO_LAG = Departure(
    name="no_lag",
    kind="contradiction",
    where="section 4.4",
    text="The half-lives follow from the estimates of Table 7.",
    ours="the FRF/DEM block has no lagged difference (a = 0)",
    why="With the printed a, a half-life of one month is impossible in the outer regime. Without "
    "it we get nearly the whole block, and no other change that we tried comes near.",
    grade="convincing",
    flaw="the half-lives are then not those of the estimated model",
    candidates=5,
)
"""The model behind the last block of Table 8. See `frf_dem_as_run`."""

FOURTH_POWER = Departure(
    name="fourth_power",
    kind="typo",
    where="Proposition 1",
    text="In our copy, the braces of the denominator have the integral of B² twice.",
    ours="the second integral in the denominator's braces is that of the fourth power",
    why="The proof in Appendix A has the fourth power there.",
)
"""The denominator of the limit of WL."""

UPPER_WEIGHT = Departure(
    name="upper_weight",
    kind="typo",
    where="Appendix A, proof of Proposition 2",
    text="In our copy, the exponent of the upper regime's weight ends in −β.",
    ours="the upper regime's weight is that of equation (13)",
    why="Section 3.1 and equation (13) have +β. With −β the middle regime would have no weight, "
    "and the matrix Q no inverse.",
)
"""The weight G̃_3 in D(k)."""

CROSS_PRODUCTS = Departure(
    name="cross_products",
    kind="typo",
    where="Appendix A, proof of Proposition 2",
    text="In our copy, Q22 has G3 − G1 off its diagonal, where the matrix M22 has G1 + G3. Q11 is "
    "not symmetric.",
    ours="Q is the limit of the proof's matrix M22",
    why="The proof derives Q from M22, and our copy of that display is visibly garbled.",
)
"""The matrix Q̃ in D(k)."""

APPENDIX_A = (UPPER_WEIGHT, CROSS_PRODUCTS)
"""How D(k) is read, for Propositions 2 and 3."""

LIMIT_GRID = Departure(
    name="limit_grid",
    kind="open",
    where="Proposition 3",
    text="The supremum is over a rectangle. No grid is given, since the limit is not simulated.",
    ours="the limit's supremum is over both ends of β, and the ends and the median of the "
    "thresholds",
    why="D(k) is nearly flat and usually largest at a corner, so a finer grid changes little.",
)
"""The points at which the limit of the sup tests is evaluated."""


f2_over_rows = OtherDivisor(f2, terms=2, deducted=0)
"""F_2 with the error variance SSR / T, as in the paper's other Wald statistic."""


def _centred_column(test: str) -> tuple[str, Reconstruction]:
    """Return the measured column of a test once SupLRh is centred, and the departure if any."""
    if test == "sup_lrh":
        return "sup_lrh_centred", (CENTRED,)
    return test, ()


def table2_as_run(test: str) -> tuple[str, Reconstruction]:
    """Return the measured column that gives a test's row of Table 2, and its departures."""
    column, centring = _centred_column(test)
    return f"{column}_demeaned", (DEMEANED, *centring)


def table3_as_run(described: Iterable[RejectionRule]) -> list[RejectionRule]:
    """Return the rules of Table 3 for the walks that first wander, with SupLRh centred."""
    rules = []
    for rule in described:
        if rule.column == "adf":
            continue  # With its constant, ADF does not depend on where the walk starts.
        column, centring = _centred_column(rule.column)
        where = {**rule.where, "reading": "reconstructed"}
        rules.append(
            replace(rule, column=column, reconstruction=(WANDERED, *centring), where=where)
        )
    return rules


def table4_as_run(described: Iterable[RejectionRule]) -> list[RejectionRule]:
    """Return the rules of Table 4 that were not run as described: those of KSS and SupLRh."""
    rules = []
    for rule in described:
        if rule.column == "kss":
            for_demeaned_data = critical.KSS[0.05][2]
            rules.append(replace(rule, critical=for_demeaned_data, reconstruction=(KSS_VALUE,)))
        elif rule.column == "sup_lrh":
            rules.append(replace(rule, column="sup_lrh_centred", reconstruction=(CENTRED,)))
    return rules


def table5_last_month(pair: str) -> str:
    """Return the month in which a pair's sample in Table 5 appears to end."""
    if pair in series.UPDATED:
        return series.LAST_MONTH
    if series.euro_members(pair) == 2:
        return LAST_MONTH_BEFORE_EURO
    return OLDER_END


def table5_windows(pair: str) -> dict[str, int] | None:
    """Return the lags that PP and KPSS appear to have in Table 5, or None for Andrews' rule."""
    if pair in series.UPDATED:
        return None
    return {"pp": 1, "kpss": 4}


def table5_reconstruction(pair: str, test: str) -> Reconstruction:
    """Return the departures that change a statistic of Table 5. Some statistics have none."""
    made = []
    if table5_last_month(pair) == OLDER_END:
        made.append(SAMPLE_ENDS)
    windows = table5_windows(pair) or {}
    if test in windows:
        made.append(SHORT_WINDOWS)
    return tuple(made)


def lml_as_run(y: Floats) -> float:
    """Return m'A S A m / s⁴, where Appendix B has m'S⁻¹m. It is not a valid test.

    With e the linear model's residuals and X all regressors, m = X'e, A = (X'X)⁻¹,
    S = X' diag(e²) X, and s² is the mean of e². So X A m is the fit of e on X.
    """
    demeaned = Sample(y, "c").adjusted
    change, level, lagged = variables(Sample(demeaned, lags=1))
    X = np.column_stack([np.ones_like(level), lagged[0], level, level**2, level**3])
    basis = np.linalg.qr(X).Q
    linear_basis = basis[:, :3]  # spans the constant, Δy_{t-1} and y_{t-1}
    e = change - linear_basis @ (linear_basis.T @ change)
    fitted = basis @ (basis.T @ e)
    return float(np.sum((e * fitted) ** 2) / np.mean(e**2) ** 2)


def frf_dem_as_run() -> ModelEstimates:
    """Return the parameters behind the FRF/DEM block of Table 8: the printed ones, with a = 0."""
    return {**printed_estimates("FRF/DEM"), "a": 0.0}
