"""Whether two runs agree within Monte Carlo error, as `nlroot diff --against` asks.

Cells share their draws, so their errors are not independent. Both limits below hold whatever the
dependence: Bonferroni's for the largest gap, and Markov's for the share of large ones. The section
"In the terminal" of docs/comparison.md states the rules.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import NormalDist

from nlroot.replication.exhibits.published import last_digit

ComparisonRow = Mapping[str, str]
"""A row of a run's comparison.csv, by column."""

LARGE = 3
"""A gap of more than this many standard errors is large."""

LARGE_SHARE = 0.05
"""The share of the simulated cells whose gaps may be large."""

LARGE_ALWAYS_ALLOWED = 2
"""How many gaps may be large, however few cells there are."""

FALSE_ALARMS = 0.001
"""The level of Bonferroni's bound: the chance that any gap between sound runs lies beyond it."""

# How far a cell that is not simulated may differ, relative to its size. Searches end at slightly
# different points on different processors.
_RELATIVE_TOLERANCE = 1e-4
# The standard error of a barely identified parameter magnifies that.
_RELATIVE_TOLERANCE_OF_ERRORS = 1e-2
# A number nearer zero than this has the tolerance of a number of this size.
_SMALLEST_SIZE = 1e-2


@dataclass(frozen=True)
class Pair:
    """One cell in one reading, as each of two runs computed it."""

    ours: ComparisonRow
    theirs: ComparisonRow

    @property
    def simulated(self) -> bool:
        """Tell whether the cell has a Monte Carlo error in both runs."""
        return all(row["std_error"] and row["replications"] for row in (self.ours, self.theirs))

    @property
    def distance(self) -> float:
        """Return the gap between the runs in standard errors; 0 or infinite if it has none."""
        ours = float(self.ours["reproduced"])
        theirs = float(self.theirs["reproduced"])
        gap = abs(ours - theirs)
        if not self.simulated:
            size = max(abs(ours), abs(theirs), _SMALLEST_SIZE)
            return 0.0 if gap <= self._relative_tolerance * size else math.inf
        if ours.is_integer() and theirs.is_integer() and self._is_printed_whole:
            # These are whole months, which the smallest change can tip by one.
            gap = max(gap - 1, 0)
        error = self._error_of_gap
        if error == 0:
            return 0.0 if gap == 0 else math.inf
        return gap / error

    @property
    def _relative_tolerance(self) -> float:
        if "quantity=std_error" in self.ours["cell"]:
            return _RELATIVE_TOLERANCE_OF_ERRORS
        return _RELATIVE_TOLERANCE

    @property
    def _is_printed_whole(self) -> bool:
        printed = self.ours["published"]
        return printed != "" and last_digit(printed) == 1

    @property
    def _error_of_gap(self) -> float:
        our_count = _usable_replications(self.ours)
        their_count = _usable_replications(self.theirs)
        our_spread = float(self.ours["std_error"]) * math.sqrt(our_count)
        their_spread = float(self.theirs["std_error"]) * math.sqrt(their_count)
        # A short run can miss a rare event and understate its error, so take the larger spread.
        return max(our_spread, their_spread) * math.sqrt(1 / our_count + 1 / their_count)


@dataclass(frozen=True)
class Agreement:
    """How two runs compare over all their cells."""

    pairs: list[Pair]
    """The cells that have a value in both runs."""
    one_sided: int
    """How many cells have a value in only one of the runs."""

    @property
    def large(self) -> list[Pair]:
        """Return the pairs whose gap is large, the largest first."""
        large = [pair for pair in self.pairs if pair.distance > LARGE]
        return sorted(large, key=lambda pair: pair.distance, reverse=True)

    @property
    def largest_allowed(self) -> float:
        """Return Bonferroni's two-sided bound on any one gap, in standard errors."""
        chance_in_one_tail = FALSE_ALARMS / 2 / max(self._simulated_count, 1)
        return NormalDist().inv_cdf(1 - chance_in_one_tail)

    @property
    def large_allowed(self) -> int:
        """Return how many gaps may be large."""
        return max(LARGE_ALWAYS_ALLOWED, math.floor(LARGE_SHARE * self._simulated_count))

    @property
    def holds(self) -> bool:
        """Tell whether the runs agree: few gaps are large, and none lies beyond the bound."""
        large = self.large
        if len(large) > self.large_allowed:
            return False
        bound = self.largest_allowed
        return all(pair.distance <= bound for pair in large)

    @property
    def _simulated_count(self) -> int:
        return len([pair for pair in self.pairs if pair.simulated])


def agreement(ours: Sequence[ComparisonRow], theirs: Sequence[ComparisonRow]) -> Agreement:
    """Pair the cells that two runs both computed, and return how they compare."""
    our_cells = _computed_cells(ours)
    their_cells = _computed_cells(theirs)
    pairs = [Pair(row, their_cells[key]) for key, row in our_cells.items() if key in their_cells]
    in_one_run_only = set(our_cells).symmetric_difference(their_cells)
    return Agreement(pairs, len(in_one_run_only))


def _computed_cells(rows: Sequence[ComparisonRow]) -> dict[tuple[str, ...], ComparisonRow]:
    """Return the rows that have a value, by what identifies them."""
    computed = [row for row in rows if row["reproduced"]]
    return {(row["paper"], row["table"], row["cell"], row["reading"]): row for row in computed}


def _usable_replications(row: ComparisonRow) -> int:
    failed = int(row["failed"]) if row["failed"] else 0
    return int(row["replications"]) - failed
