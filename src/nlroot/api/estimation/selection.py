"""Specifying a model: its order, its delay and its family."""

import math
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from nlroot.api.estimation.fit import fit
from nlroot.api.estimation.result import Fitted
from nlroot.api.hypothesis_tests.results import Summarised, SummaryRows, title_for
from nlroot.api.hypothesis_tests.stationarity import stationarity_warnings
from nlroot.api.specification import trend_named, with_constant
from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.least_squares import regress_each
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.star_choice import AuxiliaryRegression, Outcome
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

_HIGHEST_DEFAULT_ORDER = 12
_FEWEST_DEFAULT_DELAYS = 3
_LINEARITY_POWERS = (1, 2, 3)
"""The powers of z = y_{t-delay} in Teräsvirta's test of linearity."""
_TRIM = 0.1
"""The least share of the observations in each regime of a chosen STAR model."""


class _FamilyTest(NamedTuple):
    """A test of some `powers` of z, with others `kept` in. Rejection speaks for its `family`."""

    procedure: str
    family: str
    powers: tuple[int, ...]
    kept: tuple[int, ...]


_FAMILY_TESTS = (
    _FamilyTest("Teräsvirta", "lstar", powers=(3,), kept=(1, 2)),
    _FamilyTest("Teräsvirta", "estar", powers=(2,), kept=(1,)),
    _FamilyTest("Teräsvirta", "lstar", powers=(1,), kept=()),
    _FamilyTest("Escribano-Jordá", "lstar", powers=(1, 3), kept=(2, 4)),
    _FamilyTest("Escribano-Jordá", "estar", powers=(2, 4), kept=(1, 3)),
)
"""The two sequences of tests. Each chooses the family of its strongest rejection."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Selection(Summarised):
    """What `select_model` chose, and each step on the way.

    Attributes
    ----------
    model, order, delay
        The model is `"ar"`, `"lstar"` or `"estar"`. A linear model has the delay that came nearest
        to rejecting linearity.
    pvalue
        This is the p-value of linearity, multiplied by the number of delays tried.
    arguments
        `fit(y, **arguments)` fits the chosen model.
    orders, delays, families
        These hold the criterion by order, the linearity test by delay, and the tests between the
        families.
    warnings
        There are none when all is well.

    Examples
    --------
    >>> select_model(simulate("ar", 300, psi=0.5)).order
    1
    """

    model: str
    order: int
    delay: int
    pvalue: float
    arguments: dict[str, Any]
    orders: pd.Series
    delays: pd.DataFrame
    families: pd.DataFrame
    warnings: tuple[str, ...]
    _series: pd.Series = field(repr=False)
    _reason: str

    def fit(self) -> Fitted:
        """Fit the chosen model to the same series."""
        return fit(self._series, **self.arguments)

    def __repr__(self) -> str:
        return self.summary()

    def _summary_title(self) -> str:
        return title_for("Model selection", self._series.name)

    def _summary_rows(self) -> SummaryRows:
        rows = [
            ("Order", self._order_text()),
            ("Delay", self._delay_text()),
            ("Linearity", f"p = {self.pvalue:.2g}, allowing for {len(self.delays)} delays"),
        ]
        for procedure, tests in self.families.groupby("procedure", sort=False):
            outcomes = [
                f"{test.terms} ({test.family.upper()}) p = {test.pvalue:.2g}"
                for test in tests.itertuples()
            ]
            rows.append((procedure, "; ".join(outcomes)))
        rows.append(("Choice", f"{self.model.upper()}: {self._reason}"))
        arguments = ", ".join(f"{name}={value!r}" for name, value in self.arguments.items())
        rows.append(("Fit", f"fit(y, {arguments})"))
        return rows

    def _order_text(self) -> str:
        """Return the chosen order, and how far the four best lie above the lowest criterion."""
        gaps = self.orders - self.orders.min()
        best = gaps.nsmallest(4).sort_index()
        by_order = ", ".join(f"{order}: {gap:+.1f}" for order, gap in best.items())
        return f"{self.order} of up to {len(self.orders)}, by {self.orders.name} ({by_order})"

    def _delay_text(self) -> str:
        """Return the chosen delay, and the p-value of linearity at each delay."""
        pvalues = self.delays["pvalue"]
        by_delay = ", ".join(f"{delay}: {pvalue:.2g}" for delay, pvalue in pvalues.items())
        return f"{self.delay}, by the p-value of linearity ({by_delay})"


def select_model(
    y: Any,
    *,
    trend: Literal["n", "c", "ct"] = "c",
    criterion: Literal["bic", "aic"] = "bic",
    max_order: int | None = None,
    max_delay: int | None = None,
    alpha: float = 0.05,
    robust: bool = False,
) -> Selection:
    """Choose a linear, logistic or exponential autoregression for a stationary series.

    The order minimises a criterion among linear models, and the delay gives the strongest
    linearity test. The model is linear unless that test rejects after Bonferroni's correction.
    Two sequences of tests then choose the family; where they disagree, the better fit does.

    Parameters
    ----------
    y
        The series is a list, array or Series.
    trend
        `"ct"` removes a linear trend first. Every model has an intercept.
    criterion, max_order
        These choose the order. By default it is at most 12, or less for a short series.
    max_delay
        Delays up to this are tried. The default is the order, and at least 3.
    alpha
        This is the chance of calling a linear series nonlinear.
    robust
        Allow for changing volatility in the tests, and later in the standard errors.

    Returns
    -------
    Selection
        Print it to see each step. `fit(y, **selection.arguments)` fits the choice.

    Raises
    ------
    NlrootError
        It is raised if the series is too short for the orders and delays asked for, or an option
        is unknown.

    References
    ----------
    Teräsvirta (1994), Journal of the American Statistical Association 89, 208-218. Escribano and
    Jordá (1999), in Nonlinear Time Series Analysis of Economic and Financial Data, Kluwer.

    Examples
    --------
    >>> y = simulate("lstar", 500, psi=0.8, phi=-1.2, gamma=5, delay=2)
    >>> chosen = select_model(y)
    >>> chosen.model, chosen.delay, chosen.fit().converged
    ('lstar', 2, True)
    """
    series = as_series(y)
    removed = trend_named(trend)
    require(isinstance(alpha, float) and 0 < alpha < 1, "alpha", alpha, "a level between 0 and 1")
    max_order, max_delay = _checked_limits(series, max_order, max_delay)
    values = Sample(series, with_constant(removed)).adjusted[0]

    # Choose the order among linear models.
    criteria = _criteria(values, max_order, choice("criterion", criterion, ("bic", "aic")))
    order = int(criteria.idxmin())

    # Choose the delay. Linearity is tested on the same rows for every delay.
    if max_delay is None:
        max_delay = max(order, _FEWEST_DEFAULT_DELAYS)
    rows = len(values) - max(order, max_delay)
    delays = range(1, max_delay + 1)
    regressions = {
        delay: AuxiliaryRegression(values, order, delay, rows, bool(robust)) for delay in delays
    }
    linearity = {delay: regressions[delay].test(_LINEARITY_POWERS) for delay in delays}
    some_test_failed = any(math.isnan(outcome.pvalue) for outcome in linearity.values())
    if some_test_failed or not np.isfinite(criteria).all():
        raise SeriesError(f"{describe(series)} is fitted exactly, or has too few different values")
    delay = max(delays, key=lambda delay: linearity[delay].strength)
    pvalue = min(len(delays) * linearity[delay].pvalue, 1.0)

    # Choose the family, if linearity is rejected.
    options = {"order": order, "intercept": True, "trend": removed, "robust": bool(robust)}
    families = _family_tests(regressions[delay])
    if pvalue <= alpha:
        options = {"delay": delay, "locations": 1, "trim": _TRIM, **options}
        model, reason = _choose_family(series, families, options)
    else:
        model = "ar"
        reason = "linearity is not rejected"
        families = families.head(0)  # only the columns are reported

    screened = pd.Series(values, series.index) if removed == "ct" else series
    harm = "linearity is rejected too often"
    return Selection(
        model=model,
        order=order,
        delay=delay,
        pvalue=pvalue,
        arguments={"model": model, **options},
        orders=criteria,
        delays=_table_by_delay(linearity),
        families=families.drop(columns="strength"),
        warnings=stationarity_warnings(screened, harm=harm, robust=robust),
        _series=series,
        _reason=reason,
    )


def largest_order(length: int) -> int:
    """Return the largest order that can be tried on a series of this length.

    Each lag is allowed 8 values. It adds five regressors to the widest auxiliary regression, which
    has the powers 0 to 4 of z, and it may cost two rows, since a delay may be twice this order.
    The eighth value, and 12 more for the whole series, are a margin set by rule of thumb.
    """
    return (length - 12) // 8


def _checked_limits(
    series: pd.Series, max_order: int | None, max_delay: int | None
) -> tuple[int, int | None]:
    """Return the highest order and delay to try. The delay stays None if the user gave none."""
    largest = largest_order(len(series))
    if max_order is None:
        max_order = min(_HIGHEST_DEFAULT_ORDER, largest)
    else:
        max_order = whole_number("max_order", max_order, 1, limits.ORDER)
    if max_delay is not None:
        max_delay = whole_number("max_delay", max_delay, 1, limits.ORDER)

    delay_too_long = max_delay is not None and max_delay // 2 > largest
    if max_order > largest or delay_too_long:
        raise SeriesError(
            f"{describe(series)} is too short for so many lags; {largest} is the most"
        )
    return max_order, max_delay


def _criteria(y: Floats, max_order: int, criterion: str) -> pd.Series:
    """Return the criterion by order. Every order is fitted to the rows that the longest leaves."""
    rows = len(y) - max_order
    regressors = lag_matrix(y, max_order, rows, intercept=True)
    regression = np.vstack([regressors, y[max_order:]])
    effects, _, longest_ssr = regress_each(regression[None])

    # A regressor's squared effect is what it takes off the sum of squares of those before it. So
    # each order has the longest one's sum of squares, plus the gains of the lags that it lacks.
    gains = effects[0, 2:] ** 2  # of lags 2 and above, which follow the intercept and lag 1
    forgone = np.cumsum(gains[::-1])[::-1]
    ssr = longest_ssr[0] + np.append(forgone, 0)

    orders = np.arange(1, max_order + 1)
    penalty = np.log(rows) if criterion == "bic" else 2
    with np.errstate(divide="ignore"):  # the caller refuses an exact fit
        values = rows * np.log(ssr / rows) + penalty * orders
    return pd.Series(values, pd.Index(orders, name="order"), name=criterion.upper())


def _table_by_delay(linearity: dict[int, Outcome]) -> pd.DataFrame:
    rows = [asdict(outcome) for outcome in linearity.values()]
    table = pd.DataFrame(rows, index=list(linearity))
    return table.drop(columns="strength").rename_axis("delay")


def _family_tests(regression: AuxiliaryRegression) -> pd.DataFrame:
    """Return a row for each test of the two sequences."""
    rows = []
    for test in _FAMILY_TESTS:
        terms = " and ".join(f"z^{power}" for power in test.powers)
        outcome = regression.test(test.powers, beside=test.kept)
        rows.append(
            {"procedure": test.procedure, "terms": terms, "family": test.family, **asdict(outcome)}
        )
    return pd.DataFrame(rows)


def _choose_family(
    series: pd.Series, tests: pd.DataFrame, options: dict[str, Any]
) -> tuple[str, str]:
    """Return the family that the tests choose, and the reason. `options` are those of its fit."""
    strength = tests["strength"].fillna(0)
    strongest_rows = strength.groupby(tests["procedure"]).idxmax()
    first, second = tests.loc[strongest_rows, "family"]
    if first == second:
        return first, "both sequences say so"
    better = min(first, second, key=lambda family: fit(series, family, **options).sigma)
    return better, "the sequences disagree, and it fits better"
