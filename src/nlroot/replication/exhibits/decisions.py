"""How an empirical table's tests are decided."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Decisions:
    """One rule for the printed numbers and for ours.

    `critical` holds values by test, or by test and the value of another key, as in "kss/2". A test
    without one is decided by its neighbouring critical value or p-value in the table. Tests in
    `lower` reject below it. A statistic that is printed equal to its critical value rejects if it
    carries `mark`.
    """

    critical: Mapping[str, float] = field(default_factory=dict)
    lower: tuple[str, ...] = ()
    level: float = 0.05
    mark: str | None = None
