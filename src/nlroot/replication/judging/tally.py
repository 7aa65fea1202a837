"""Counts of the verdicts in a table, a paper or a whole run.

The section "Scores" of docs/comparison.md and the scorecard's legends define them. A cell holds if
it matches or comes close. A `Tally` has these counts:

    described        simulated cells that hold as described
    better           simulated cells that hold in their table's better reading
    convincing       the same, if only the convincing reconstructions may be used
    informative      the same as `better`, without the rates that are printed as 0 or 100%
    falsified        the same as `better`, against a print that is 5% off
    data             cells on real data that hold as described
    data_better      cells on real data that hold in their table's better reading
    data_convincing  the same, if only the convincing reconstructions may be used
    data_falsified   the same as `data_better`, against a print that is 5% off

The printed decisions that we make too are counted under names of two or three parts, such as
`unit_root_rejections` and `other_non_rejections_better`:

    unit_root, other, substitute   the kind of test, unless our series is a substitute
    rejections, non_rejections     what is printed
    better                         in the table's better reading, and otherwise as described

`JudgedPaper` adds counts for each cause of a difference.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from nlroot.replication.exhibits.cells import (
    REAL_DATA_BASES,
    Basis,
    Cell,
    Reading,
    place_of,
)
from nlroot.replication.exhibits.decisions import UNIT_ROOT_TESTS, Decisions
from nlroot.replication.exhibits.departures import Departure, is_admitted
from nlroot.replication.exhibits.published import CERTAINTY
from nlroot.replication.judging.comparison import PROPORTIONS, Comparison
from nlroot.replication.judging.rejections import rejections

FALSIFIED = 0.05
"""The share by which a printed number is moved, to see whether ours would match it all the same."""

BLUNT = 0.8
"""A comparison is blunt if this share of its matches would survive a falsified print."""

FALSIFIED_COUNTS = {"falsified": "better", "data_falsified": "data_better"}
"""Each count against a falsified print, with the count of the same cells against the true one."""


@dataclass(frozen=True)
class Tally:
    """For each count, by its key, how many pass and how many there are. Tallies can be added."""

    passed: Counter[str] = field(default_factory=Counter)
    total: Counter[str] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.passed + other.passed, self.total + other.total)

    def count(self, key: str, outcomes: Iterable[bool]) -> None:
        """Add these outcomes, which are true for a pass, to one count."""
        for passes in outcomes:
            self.total[key] += 1
            if passes:
                self.passed[key] += 1

    def share(self, key: str) -> float:
        """Return the share that pass, or 0 if nothing was counted."""
        if not self.total[key]:
            return 0.0
        return self.passed[key] / self.total[key]

    def text(self, key: str) -> str:
        """Return a count as "3/4 (75%)", or only its share if it is against a falsified print."""
        if not self.total[key]:
            return ""
        if key in FALSIFIED_COUNTS:
            return f"{self.share(key):.0%}"
        return f"{self.passed[key]}/{self.total[key]} ({self.share(key):.0%})"

    def blunt(self, falsified: str) -> bool:
        """Tell whether most matches would match a false print too, by one of `FALSIFIED_COUNTS`."""
        true_share = self.share(FALSIFIED_COUNTS[falsified])
        return true_share > 0 and self.share(falsified) >= BLUNT * true_share


def tally(
    rows: Sequence[Comparison],
    decisions: Decisions | None,
    ours: Sequence[Cell],
    departures: Sequence[Departure] = (),
) -> Tally:
    """Return the counts of one table, which makes these departures.

    `ours` are all our cells of it, since a decision may need a critical value that is not printed.
    """
    counts = Tally()

    simulated = scored_rows(rows, "simulated")
    counts.count("described", _outcomes(_in_reading(simulated, "described")))
    better_simulated = _better_reading(simulated)
    counts.count("better", _outcomes(better_simulated))
    counts.count("convincing", _outcomes(_better_reading(_convincing(simulated, departures))))
    counts.count("informative", _outcomes(filter(is_informative, better_simulated)))
    counts.count("falsified", _outcomes(_against_false_print(better_simulated)))

    real = scored_rows(rows, *REAL_DATA_BASES)
    counts.count("data", _outcomes(_in_reading(real, "described")))
    better_real = _better_reading(real)
    counts.count("data_better", _outcomes(better_real))
    counts.count("data_convincing", _outcomes(_better_reading(_convincing(real, departures))))
    counts.count("data_falsified", _outcomes(_against_false_print(better_real)))

    if decisions is not None:
        described = _deciding_cells(ours, "described")
        better = described
        if _in_reading(better_real, "reconstructed"):
            better = described + _deciding_cells(ours, "reconstructed")
        for key, is_same in _decisions_compared(decisions, rows, described):
            counts.count(key, [is_same])
        for key, is_same in _decisions_compared(decisions, rows, better):
            counts.count(f"{key}_better", [is_same])
    return counts


def scored_rows(rows: Sequence[Comparison], *bases: Basis) -> list[Comparison]:
    """Return the rows that count in a score, of the cells with one of these bases in some reading.

    So a cell that is undefined as described still counts if its reconstruction has such a basis.
    Illegible cells, suspected misprints, and cells on fallback data or none are left out.
    """
    clean = [row for row in rows if row.ours.stand_in != "fallback" and not row.published.flag]
    names = {row.published.name for row in clean if row.ours.basis in bases}
    return [row for row in clean if row.published.name in names and row.verdict != "no_data"]


def is_informative(row: Comparison) -> bool:
    """Tell whether it is anything but a rate printed as 0 or 100%, which most readings match."""
    if row.published.unit not in CERTAINTY:
        return True
    return float(row.published.printed) not in (0, CERTAINTY[row.published.unit])


def standardised_gap(row: Comparison) -> float:
    """Return ours less print, in standard errors of both simulations and of print's rounding."""
    # A rounding error is uniform over one digit, and a uniform variable's variance is width² / 12.
    rounding_error = row.published.last_digit / math.sqrt(12)
    return row.gap / math.hypot(row.combined_error, rounding_error)


def _outcomes(rows: Iterable[Comparison]) -> list[bool]:
    return [row.holds for row in rows]


def _in_reading(rows: Sequence[Comparison], reading: Reading) -> list[Comparison]:
    return [row for row in rows if row.ours.reading == reading]


def _convincing(rows: Sequence[Comparison], departures: Sequence[Departure]) -> list[Comparison]:
    """Return the described rows, and those whose reconstruction is convincing in every part."""
    kept = []
    for row in rows:
        if is_admitted(row.ours, departures, lambda departure: departure.is_convincing):
            kept.append(row)
    return kept


def _better_reading(rows: Sequence[Comparison]) -> list[Comparison]:
    """Return a table's rows in the one reading in which more of them hold. The text wins a tie."""
    described = {row.published.name: row for row in _in_reading(rows, "described")}
    changed = {row.published.name: row for row in _in_reading(rows, "reconstructed")}
    reconstructed = described | changed
    holding_described = _outcomes(described.values()).count(True)
    holding_reconstructed = _outcomes(reconstructed.values()).count(True)
    if holding_reconstructed > holding_described:
        return list(reconstructed.values())
    return list(described.values())


def _against_false_print(rows: Sequence[Comparison]) -> Iterator[Comparison]:
    """Yield each cell against a print that is 5% too small, and one that is 5% too large.

    A proportion that would pass 100% is left out.
    """
    for row in rows:
        largest_possible = PROPORTIONS.get(row.published.unit, math.inf)
        for factor in (1 - FALSIFIED, 1 + FALSIFIED):
            false_value = float(row.published.printed) * factor
            if false_value <= largest_possible:
                false_print = replace(row.published, printed=repr(false_value))
                yield Comparison(false_print, row.ours)


def _deciding_cells(cells: Sequence[Cell], reading: Reading) -> list[Cell]:
    """Return the cells of one reading that have a value and are not on fallback data."""
    usable = [cell for cell in cells if not math.isnan(cell.value) and cell.stand_in != "fallback"]
    return [cell for cell in usable if cell.reading == reading]


def _decisions_compared(
    rule: Decisions, rows: Sequence[Comparison], ours: Sequence[Cell]
) -> Iterator[tuple[str, bool]]:
    """Yield the count that each printed decision belongs to, and whether we decide alike."""
    legible = [row.published for row in rows if row.published.printed]
    printed_cells = [Cell(cell.keys, float(cell.printed), mark=cell.mark) for cell in legible]
    our_cells = {place_of(cell.keys): cell for cell in ours}
    we_reject = rejections(rule, ours)
    for place, print_rejects in rejections(rule, printed_cells).items():
        if place in we_reject:
            decision = "rejections" if print_rejects else "non_rejections"
            yield f"{_kind_of_test(our_cells[place])}_{decision}", we_reject[place] == print_rejects


def _kind_of_test(cell: Cell) -> str:
    if cell.stand_in:
        return "substitute"
    if cell.keys.get("test") in UNIT_ROOT_TESTS:
        return "unit_root"
    return "other"
