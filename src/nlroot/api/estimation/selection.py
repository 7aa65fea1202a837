"""Specifying a model: its order, its delay and its family."""

import math
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import pandas as pd

from nlroot.api.estimation.fit import fit
from nlroot.api.estimation.result import Fitted
from nlroot.api.hypothesis_tests.model_tests import stationary_cautions
from nlroot.api.hypothesis_tests.results import Summarised
from nlroot.api.specification import trend_named
from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.least_squares import regress_each
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.star_choice import Auxiliary, Outcome
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

_TRIM = 0.1
# Each test's procedure, the family that it speaks for, its powers, and those kept beside them.
_SEQUENCES = (
    ("Teräsvirta", "lstar", (3,), (1, 2)),
    ("Teräsvirta", "estar", (2,), (1,)),
    ("Teräsvirta", "lstar", (1,), ()),
    ("Escribano-Jordá", "lstar", (1, 3), (2, 4)),
    ("Escribano-Jordá", "estar", (2, 4), (1, 3)),
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Selection(Summarised):
    """What `select_model` chose, and each step on the way.

    Attributes
    ----------
    model, order, delay
        `"ar"`, `"lstar"` or `"estar"`. A linear model has the delay that came nearest.
    pvalue
        Of linearity, multiplied by the number of delays tried.
    arguments
        For `fit(y, **arguments)`.
    orders, delays, families
        The criterion by order, the linearity test by delay, and the tests between the families.
    warnings
        Empty when all is well.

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
        """The chosen model, fitted to the same series."""
        return fit(self._series, **self.arguments)

    def __repr__(self) -> str:
        return self.summary()

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        gaps = (self.orders - self.orders.min()).nsmallest(4).sort_index()
        by_order = ", ".join(f"{order}: {gap:+.1f}" for order, gap in gaps.items())
        by_delay = ", ".join(f"{delay}: {p:.2g}" for delay, p in self.delays["pvalue"].items())
        lines = [
            (
                "Order",
                f"{self.order} of up to {len(self.orders)}, by {self.orders.name} ({by_order})",
            ),
            ("Delay", f"{self.delay}, by the p-value of linearity ({by_delay})"),
            ("Linearity", f"p = {self.pvalue:.2g}, allowing for {len(self.delays)} delays"),
        ]
        for name, rows in self.families.groupby("procedure", sort=False):
            tests = (
                f"{r.terms} ({r.family.upper()}) p = {r.pvalue:.2g}" for r in rows.itertuples()
            )
            lines.append((name, "; ".join(tests)))
        call = ", ".join(f"{key}={value!r}" for key, value in self.arguments.items())
        lines += [("Choice", f"{self.model.upper()}: {self._reason}"), ("Fit", f"fit(y, {call})")]
        name = "" if self._series.name is None else f" for {self._series.name}"
        return f"Model selection{name}", lines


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
        A list, array or Series.
    trend
        `"ct"` removes a linear trend first. Every model has an intercept.
    criterion, max_order
        For the order. The most is 12 by default, or less for a short series.
    max_delay
        By default the order, and at least 3.
    alpha
        The chance of calling a linear series nonlinear.
    robust
        Tests, and later standard errors, that allow for changing volatility.

    Returns
    -------
    Selection
        Print it to see each step. `fit(y, **selection.arguments)` fits the choice.

    Raises
    ------
    NlrootError
        If the series is too short for the orders and delays asked for, or an option is unknown.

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
    series, removed = as_series(y), trend_named(trend)
    require(isinstance(alpha, float) and 0 < alpha < 1, "alpha", alpha, "a level between 0 and 1")
    (values,), room = Sample(series, removed.replace("n", "c")).adjusted, (len(series) - 12) // 8
    most = (
        min(12, room)
        if max_order is None
        else whole_number("max_order", max_order, 1, limits.ORDER)
    )
    furthest = 0 if max_delay is None else whole_number("max_delay", max_delay, 1, limits.ORDER)
    if max(most, furthest // 2) > room:
        raise SeriesError(f"{describe(series)} is too short for so many lags; {room} is the most")
    orders = _criteria(values, most, choice("criterion", criterion, ("bic", "aic")))
    order = int(orders.idxmin())
    tried = range(1, (furthest or max(order, 3)) + 1)
    rows = len(values) - max(order, tried[-1])
    regressions = {delay: Auxiliary(values, order, delay, rows, bool(robust)) for delay in tried}
    tests = {delay: regression.test((1, 2, 3)) for delay, regression in regressions.items()}
    if any(math.isnan(test.pvalue) for test in tests.values()) or not np.isfinite(orders).all():
        raise SeriesError(f"{describe(series)} is fitted exactly, or has too few different values")
    delay = max(tests, key=lambda delay: tests[delay].strength)
    pvalue = min(len(tests) * tests[delay].pvalue, 1.0)
    shared = {"order": order, "intercept": True, "trend": removed, "robust": bool(robust)}
    smooth = {"delay": delay, "locations": 1, "trim": _TRIM, **shared}
    families = _families(regressions[delay]).iloc[: None if pvalue <= alpha else 0]
    model, reason = _family(series, families, smooth)
    detrended = pd.Series(values, series.index) if removed == "ct" else series
    return Selection(
        model=model,
        order=order,
        delay=delay,
        pvalue=pvalue,
        arguments={"model": model, **(shared if model == "ar" else smooth)},
        orders=orders,
        delays=_frame(tests).rename_axis("delay"),
        families=families.drop(columns="strength"),
        warnings=stationary_cautions(detrended, "linearity is rejected too often", robust),
        _series=series,
        _reason=reason,
    )


def _criteria(y: Floats, most: int, criterion: str) -> pd.Series:
    """Every order is fitted to the rows that the longest leaves."""
    rows, orders = len(y) - most, np.arange(1, most + 1)
    (effects,), _, (last,) = regress_each(
        np.vstack([lag_matrix(y, most, rows, True), y[most:]])[None]
    )
    ssr = last + np.r_[np.cumsum(effects[:1:-1] ** 2)[::-1], 0]
    penalty = np.log(rows) if criterion == "bic" else 2
    with np.errstate(divide="ignore"):
        values = rows * np.log(ssr / rows) + penalty * orders
    return pd.Series(values, pd.Index(orders, name="order"), name=criterion.upper())


def _frame(tests: dict[int, Outcome]) -> pd.DataFrame:
    return pd.DataFrame(map(vars, tests.values()), list(tests)).drop(columns="strength")


def _families(regression: Auxiliary) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "procedure": procedure,
            "terms": " and ".join(f"z^{power}" for power in powers),
            "family": family,
            **vars(regression.test(powers, beside)),
        }
        for procedure, family, powers, beside in _SEQUENCES
    )


def _family(series: pd.Series, tests: pd.DataFrame, options: dict[str, Any]) -> tuple[str, str]:
    if tests.empty:
        return "ar", "linearity is not rejected"
    strongest = tests.fillna({"strength": 0}).groupby("procedure")["strength"].idxmax()
    first, second = tests.loc[strongest, "family"]
    if first == second:
        return first, "both sequences say so"
    better = min((first, second), key=lambda family: fit(series, family, **options).sigma)
    return better, "the sequences disagree, and it fits better"
