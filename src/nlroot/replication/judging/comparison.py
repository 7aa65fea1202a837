"""The verdict on each printed number. docs/comparison.md states the rules."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nlroot.core.numerics.summaries import binomial_error
from nlroot.replication.exhibits.cells import READINGS, Cell, address
from nlroot.replication.exhibits.checks import vintage_margin
from nlroot.replication.exhibits.published import WHOLE, Published

VERDICTS = ("match", "close", "differs", "unreadable", "undefined", "given", "no_data")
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
PROPORTIONS = {**WHOLE, "p_value": 1.0}
STANDARD_ERRORS = 3
_ROUNDING = 1 + 1e-9  # so that a gap of exactly half a digit is not lost to binary fractions


@dataclass(frozen=True)
class Comparison:
    published: Published
    ours: Cell

    @property
    def gap(self) -> float:
        return self.ours.value - float(self.published.printed or "nan")

    @property
    def combined_error(self) -> float:
        """Our Monte Carlo standard error and the paper's, from its own replication count."""
        ours, published = self.ours, self.published
        count = published.replications or ours.full_replications
        if not (published.printed and count and ours.replications):
            return math.nan
        if whole := PROPORTIONS.get(published.unit):
            theirs = whole * binomial_error(float(published.printed) / whole, count)
        else:
            theirs = ours.std_error * math.sqrt(ours.replications / count)
        return math.hypot(ours.std_error, theirs)

    @property
    def tolerance(self) -> float:
        """The largest gap that is a match; NaN where nothing is compared."""
        if math.isnan(self.gap) or self.published.flag == "ocr" or self.ours.basis == "given":
            return math.nan
        if self._is_upper_bound:
            return float(self.published.printed)
        rounding = self.published.last_digit / 2
        if self.ours.basis in ("simulated", "bootstrap"):
            return STANDARD_ERRORS * self.combined_error + rounding
        return max(rounding, 0.001 * abs(float(self.published.printed)))

    @property
    def verdict(self) -> str:
        if self.published.flag == "ocr":
            return "unreadable"
        if self.ours.basis in ("given", "undefined", "no_data"):
            return self.ours.basis
        if math.isnan(self.ours.value):
            return "undefined"
        if self._is_upper_bound:
            return "match" if self.gap <= 0 else "differs"
        if abs(self.gap) <= self.tolerance * _ROUNDING:
            return "match"
        printed = float(self.published.printed)
        is_statistic = self.published.unit == "statistic"
        near = vintage_margin(printed) if is_statistic else 0.15 * abs(printed)
        return "close" if self.on_real_data and abs(self.gap) <= near else "differs"

    @property
    def holds(self) -> bool:
        return self.verdict in ("match", "close")

    @property
    def note(self) -> str:
        reasons = []
        if self.verdict in ("close", "differs"):
            reason = f"ours is {abs(self.gap):.3g} {'higher' if self.gap > 0 else 'lower'}"
            if self.ours.basis == "simulated" and self.combined_error > 0:
                reason += f" ({abs(self.gap) / self.combined_error:.1f} standard errors)"
            elif self.on_real_data:
                reason += ", on other data than the authors' own"
            reasons.append(reason)
        elif self.verdict == "undefined" and self.ours.basis != "undefined":
            reasons.append("the computation gave no usable value")
        if flag := self.published.flag:
            kind = "unreadable in the scan" if flag == "ocr" else "suspected misprint"
            reasons.append(f"{kind}: {self.published.note}")
        return "; ".join(filter(None, [*reasons, self.ours.note]))

    @property
    def on_real_data(self) -> bool:
        return self.ours.basis in ("data", "bootstrap")

    @property
    def _is_upper_bound(self) -> bool:
        return self.published.keys.get("quantity") == "p_value_upper_bound"

    def row(self) -> dict[str, object]:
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


def compare(published: Iterable[Published], cells: Iterable[Cell]) -> Iterator[Comparison]:
    """Each published cell in each of its readings. Ours that were never printed are left out."""
    ours = {(address(cell.keys), cell.reading): cell for cell in cells}
    for printed in published:
        place = address(printed.keys)
        found = [ours[place, reading] for reading in READINGS if (place, reading) in ours]
        absent = Cell(printed.keys, basis="no_data", note="outside the configured grid")
        for cell in found or [absent]:
            yield Comparison(printed, cell)
