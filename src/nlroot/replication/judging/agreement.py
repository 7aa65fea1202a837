"""Whether two runs agree within Monte Carlo error.

Cells share their draws, so their errors are not independent. Both limits below hold whatever the
dependence: Bonferroni's for the largest gap, and Markov's for the share of large ones.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import NormalDist

from nlroot.replication.exhibits.published import last_digit

ComparisonRow = Mapping[str, str]
LARGE = 3
LARGE_SHARE = 0.05
FALSE_ALARMS = 0.001
_ARITHMETIC = 1e-4
"""Relative. Searches end at slightly different points on different processors."""
_ARITHMETIC_OF_ERRORS = 1e-2
"""The standard error of a barely identified parameter magnifies that."""


@dataclass(frozen=True)
class Pair:
    ours: ComparisonRow
    theirs: ComparisonRow

    @property
    def simulated(self) -> bool:
        return all(row["std_error"] and row["replications"] for row in (self.ours, self.theirs))

    @property
    def distance(self) -> float:
        """In standard errors; 0 or infinite for a cell that has none."""
        first, second = (float(row["reproduced"]) for row in (self.ours, self.theirs))
        gap = abs(first - second)
        if not self.simulated:
            is_error = "quantity=std_error" in self.ours["cell"]
            limit = _ARITHMETIC_OF_ERRORS if is_error else _ARITHMETIC
            return 0.0 if gap <= limit * max(abs(first), abs(second), 1e-2) else math.inf
        counts = [
            int(row["replications"]) - int(row["failed"] or 0) for row in (self.ours, self.theirs)
        ]
        # A short run can miss a rare event and understate its error, so take the larger spread.
        spread = max(
            float(row["std_error"]) * math.sqrt(n)
            for row, n in zip((self.ours, self.theirs), counts, strict=True)
        )
        if first % 1 == second % 1 == 0 and last_digit(self.ours["published"] or "0.0") == 1:
            gap = max(gap - 1, 0)  # whole months, which the smallest change can tip
        error = spread * math.sqrt(1 / counts[0] + 1 / counts[1])
        return gap / error if error else math.inf if gap else 0.0


@dataclass(frozen=True)
class Agreement:
    pairs: list[Pair]
    one_sided: int
    """Cells with a value in only one of the runs."""

    @property
    def large(self) -> list[Pair]:
        return sorted((p for p in self.pairs if p.distance > LARGE), key=lambda p: -p.distance)

    @property
    def largest_allowed(self) -> float:
        return NormalDist().inv_cdf(1 - FALSE_ALARMS / 2 / max(self._simulated, 1))

    @property
    def large_allowed(self) -> int:
        return max(2, math.floor(LARGE_SHARE * self._simulated))

    @property
    def holds(self) -> bool:
        large = self.large
        return len(large) <= self.large_allowed and all(
            p.distance <= self.largest_allowed for p in large
        )

    @property
    def _simulated(self) -> int:
        return sum(pair.simulated for pair in self.pairs)


def agreement(ours: Sequence[ComparisonRow], theirs: Sequence[ComparisonRow]) -> Agreement:
    def computed(rows: Sequence[ComparisonRow]) -> dict[tuple[str, ...], ComparisonRow]:
        names = ("paper", "table", "cell", "reading")
        return {tuple(row[name] for name in names): row for row in rows if row["reproduced"]}

    first, second = computed(ours), computed(theirs)
    pairs = [Pair(row, second[key]) for key, row in first.items() if key in second]
    return Agreement(pairs, len(first.keys() ^ second.keys()))
