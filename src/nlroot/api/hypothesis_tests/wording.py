"""Saying in words what a unit-root test assumed, and how it was run."""

from nlroot.api.own_functions import OwnStatistic
from nlroot.api.specification import Specification, removal_in_words
from nlroot.core.statistics.catalogue import UnitRootTest

AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend"}
"""What a stationary series moves around, for each trend."""
RULE_NAMES = {
    "aic": "AIC",
    "bic": "BIC",
    "t": "general-to-specific t tests",
    "maic": "the modified AIC",
}
"""The rules that choose the lags, as they are named in a sentence."""


def null_in_words(trend: str) -> str:
    """Return the null hypothesis as a sentence."""
    if trend == "ct":
        return "The series has a unit root with drift."
    return "The series has a unit root."


def alternative_in_words(test: UnitRootTest, trend: str) -> str:
    """Return the test's alternative hypothesis."""
    return f"Stationary around {AROUND[trend]}: {test.alternative}."


def specification_in_words(
    test: UnitRootTest, specification: Specification, order: int, grid: str
) -> str:
    """Return the trend, the lags and the grid of a test that was run with `order` lags."""
    parts = [
        f"trend {specification.trend!r}{removal_in_words(specification.detrend)}",
        _lags_in_words(test, specification, order),
    ]
    if test.searches and grid.lower() == "wide":
        parts.append("wide grid")
    return "; ".join(parts)


def _lags_in_words(test: UnitRootTest, specification: Specification, order: int) -> str:
    # A user's statistic comes inside a partial, which holds it as `func`.
    inner = getattr(test.statistic, "func", None)
    if isinstance(inner, OwnStatistic) and not inner.takes_lags:
        return "the function takes no lags"

    words = "1 lagged difference" if order == 1 else f"{order} lagged differences"
    if specification.rule:
        words += f", chosen by {RULE_NAMES[specification.rule]} from up to {specification.lags}"
    return words
