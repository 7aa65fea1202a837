"""The verdict on each printed number, by the section "Verdicts" of docs/comparison.md."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nlroot.core.numerics.summaries import binomial_error
from nlroot.replication.exhibits.cells import READINGS, REAL_DATA_BASES, Cell, place_of
from nlroot.replication.exhibits.checks import vintage_margin
from nlroot.replication.exhibits.published import CERTAINTY, Published

VERDICTS = ("match", "close", "differs", "unreadable", "undefined", "given", "no_data")
"""The verdicts on a cell, in the order in which they are counted."""

COLUMNS = (
    "paper",
    "table",
    "cell",
    "reading",
    "published",
    "reproduced",
    "std_error",
    "replications",
    "failed",
    "tolerance",
    "verdict",
    "note",
)
"""The columns of results/comparison.csv."""

PROPORTIONS = {**CERTAINTY, "p_value": 1.0}
"""The units of the numbers that have a binomial error, each with its largest possible value."""

STANDARD_ERRORS = 3
"""A simulated cell matches within this many combined standard errors, plus half a printed digit."""

MATCH_SHARE = 0.001
"""Any other cell matches within this share of the printed number, or half a printed digit."""

CLOSE_SHARE = 0.15
"""On real data, a number other than a statistic is close within this share of the printed one."""

# Widens a tolerance, so that a gap of exactly half a digit is not lost to binary fractions.
_ROUNDING_ALLOWANCE = 1 + 1e-9


@dataclass(frozen=True)
class Comparison:
    """One printed number beside ours, in one reading."""

    published: Published
    ours: Cell

    @property
    def verdict(self) -> str:
        """Return the first of the verdicts whose rule applies."""
        if self.published.flag == "ocr":
            return "unreadable"
        if self.ours.basis in ("given", "undefined", "no_data"):
            return self.ours.basis
        if math.isnan(self.ours.value):
            return "undefined"
        if self._is_upper_bound:
            return "match" if self.gap <= 0 else "differs"
        if abs(self.gap) <= self.tolerance * _ROUNDING_ALLOWANCE:
            return "match"
        largest_close_gap = self._largest_close_gap
        if self.on_real_data and abs(self.gap) <= largest_close_gap:
            return "close"
        return "differs"

    @property
    def holds(self) -> bool:
        """Tell whether ours matches print or comes close."""
        return self.verdict in ("match", "close")

    @property
    def gap(self) -> float:
        """Return ours less print; NaN if either is missing."""
        if not self.published.printed:
            return math.nan
        return self.ours.value - self._printed_value

    @property
    def tolerance(self) -> float:
        """Return the largest gap that is a match; NaN where nothing is compared.

        Where the paper prints only an upper bound, it is that bound.
        """
        if math.isnan(self.gap) or self.published.flag == "ocr" or self.ours.basis == "given":
            return math.nan
        if self._is_upper_bound:
            return self._printed_value
        half_digit = self.published.last_digit / 2
        if self.ours.basis in ("simulated", "bootstrap"):
            return STANDARD_ERRORS * self.combined_error + half_digit
        return max(half_digit, MATCH_SHARE * abs(self._printed_value))

    @property
    def combined_error(self) -> float:
        """Join our Monte Carlo standard error with the paper's; NaN if ours is not simulated."""
        paper_count = self.paper_replications
        our_count = self.ours.replications
        if not (self.published.printed and paper_count and our_count):
            return math.nan
        if self.published.unit in PROPORTIONS:
            certainty = PROPORTIONS[self.published.unit]
            paper_error = certainty * binomial_error(self._printed_value / certainty, paper_count)
        else:
            # The paper's replications are taken to have the same spread as ours.
            paper_error = self.ours.std_error * math.sqrt(our_count / paper_count)
        return math.hypot(self.ours.std_error, paper_error)

    @property
    def paper_replications(self) -> int | None:
        """Return the paper's replication count, or ours at scale 1 where it states none."""
        if self.published.replications:
            return self.published.replications
        return self.ours.full_replications

    @property
    def on_real_data(self) -> bool:
        """Tell whether ours depends on the vintage of real data, as a bootstrap also does."""
        return self.ours.basis in REAL_DATA_BASES

    @property
    def note(self) -> str:
        """Give the reason for any verdict but a match, then the flag in print and our own note."""
        verdict = self.verdict
        clauses = []
        if verdict in ("close", "differs"):
            clauses.append(self._gap_in_words())
        elif verdict == "undefined" and self.ours.basis != "undefined":
            clauses.append("the computation gave no usable value")
        if self.published.flag == "ocr":
            clauses.append(f"unreadable in the scan: {self.published.note}")
        elif self.published.flag:
            clauses.append(f"suspected misprint: {self.published.note}")
        if self.ours.note:
            clauses.append(self.ours.note)
        return "; ".join(clauses)

    def row(self) -> dict[str, object]:
        """Return its row of results/comparison.csv, without the paper and the table."""
        return {
            "cell": self.published.name,
            "reading": self.ours.reading,
            "published": self.published.printed,
            "reproduced": self.ours.value,
            "std_error": self.ours.std_error,
            "replications": self.ours.replications,
            "failed": self.ours.failed,
            "tolerance": self.tolerance,
            "verdict": self.verdict,
            "note": self.note,
        }

    @property
    def _printed_value(self) -> float:
        return float(self.published.printed)

    @property
    def _is_upper_bound(self) -> bool:
        """Tell whether the paper says only that a p-value lies below the printed number."""
        return self.published.keys.get("quantity") == "p_value_upper_bound"

    @property
    def _largest_close_gap(self) -> float:
        if self.published.unit == "statistic":
            return vintage_margin(self._printed_value)
        return CLOSE_SHARE * abs(self._printed_value)

    def _gap_in_words(self) -> str:
        distance = abs(self.gap)
        side = "higher" if self.gap > 0 else "lower"
        words = f"ours is {distance:.3g} {side}"
        if self.ours.basis == "simulated" and self.combined_error > 0:
            words += f" ({distance / self.combined_error:.1f} standard errors)"
        elif self.on_real_data:
            words += ", on other data than the authors' own"
        return words


def compare(published: Iterable[Published], cells: Iterable[Cell]) -> Iterator[Comparison]:
    """Yield each printed number beside ours, once for each reading that we have of it.

    A printed number that we lack keeps its row. Ours that were never printed are left out.
    """
    ours = {(place_of(cell.keys), cell.reading): cell for cell in cells}
    for printed in published:
        place = place_of(printed.keys)
        readings = [ours[place, reading] for reading in READINGS if (place, reading) in ours]
        if not readings:
            readings = [Cell(printed.keys, basis="no_data", note="outside the configured grid")]
        for cell in readings:
            yield Comparison(printed, cell)
