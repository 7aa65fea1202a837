"""How an empirical table's tests are decided."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nlroot.core.statistics.catalogue import TESTS

UNIT_ROOT_TESTS = frozenset({*TESTS, "df", "pp"})
"""The tests whose null is a unit root. Their decisions are counted apart from all others."""


@dataclass(frozen=True)
class Decisions:
    """The rule by which a table's tests reject, for the printed numbers and for ours alike.

    For example, `Decisions({"kss": -2.93}, lower=("kss",))` rejects where KSS is below -2.93.
    """

    critical: Mapping[str, float] = field(default_factory=dict)
    """Critical values by test, or by test and the value of another key, as in "kss/2".

    A test without one is decided by its neighbouring critical value or p-value in the table.
    """
    lower: tuple[str, ...] = ()
    """The tests that reject below their critical value. All others reject above it."""
    level: float = 0.05
    """A p-value below this rejects."""
    mark: str | None = None
    """A statistic that is printed equal to its critical value rejects if it carries this mark."""
