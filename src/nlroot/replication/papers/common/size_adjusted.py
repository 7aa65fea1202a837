"""A power table's two companions, which compare its tests at equal size.

In the twin, each test uses its own 5% point, simulated for that length and case. The table of gains
has the differences between the twin's powers, with paired standard errors.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.equal_size import CalibratedTest, power_gain
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.power import GAIN_SUFFIX, TWIN_SUFFIX
from nlroot.replication.papers.common.simulated import RejectionRule, simulated_cell

_LEVEL = 0.05
_ADJUSTMENT = (
    "Each test rejects at its own 5% point, which is simulated under the null for the same length "
    "and case."
)


@dataclass(frozen=True)
class _Entry:
    """One test in one design, with the keys that name the test in the table."""

    keys: Keys
    test: CalibratedTest
    statistics: Floats


@dataclass(frozen=True)
class _Contest:
    """The tests of a power table, and the names of the experiments that hold their statistics."""

    rules: tuple[RejectionRule, ...]
    null: str
    alternative: str

    def designs(self, inputs: Inputs) -> Iterator[tuple[Point, list[_Entry]]]:
        """Yield each design of the power table, with an entry for each rule that applies to it."""
        null = inputs.simulations[self.null]
        alternative = inputs.simulations[self.alternative]
        calibrated: dict[tuple[str, str], CalibratedTest] = {}
        for point in alternative.points:
            (null_point,) = [p for p in null.points if p.keys.items() <= point.keys.items()]
            entries = []
            for rule in self.rules:
                if not rule.applies_to(point):
                    continue
                name = (null_point.label, rule.column)
                if name not in calibrated:
                    draws = null.values(null_point, rule.column)
                    calibrated[name] = CalibratedTest(draws, rule.tail, _LEVEL)
                statistics = alternative.values(point, rule.column)
                entries.append(_Entry(rule.keys, calibrated[name], statistics))
            yield point, entries


def size_adjusted(
    table: Table,
    null: Experiment,
    rules: Sequence[RejectionRule],
    *,
    pairs: Sequence[tuple[str, str]],
    note: str,
    unit: float = 1,
) -> list[Table]:
    """Declare the twin of a power table, and its table of gains.

    The power table's first experiment holds the alternatives. `null` measures the same columns, at
    points whose keys, such as T, are among theirs. The rules' own critical values are not used, and
    reconstructed rules are left out. `pairs` are the tests and their rivals, `note` describes the
    designs and the null, and `unit` is the power table's.
    """
    alternative = table.experiments[0]
    described = tuple(rule for rule in rules if not rule.reconstruction)
    contest = _Contest(described, null.name, alternative.name)
    departures = [departure for departure in table.departures if departure.reading == "described"]
    twin = Table(
        table.name + TWIN_SUFFIX,
        f"{table.caption}, adjusted for size",
        compute=partial(_adjusted_cells, contest=contest, unit=unit),
        layout=table.layout,
        note=f"{note} {_ADJUSTMENT}",
        experiments=(alternative, null),
        printed=False,
        departures=tuple(departures),
    )
    tests = ", ".join(label(test, table.layout.labels) for test in _tests_of(pairs))
    gains = replace(
        twin,
        name=table.name + GAIN_SUFFIX,
        caption=f"{table.caption}: the gain of {tests} at equal size",
        compute=partial(_gain_cells, contest=contest, pairs=tuple(pairs)),
        layout=_gain_layout(table.layout, pairs),
        note=f"Differences in power, in percentage points. {twin.note} The standard errors allow "
        "for the draws that the tests share.",
    )
    return [twin, gains]


def _adjusted_cells(inputs: Inputs, contest: _Contest, unit: float) -> Iterator[Cell]:
    simulation = inputs.simulations[contest.alternative]
    for point, entries in contest.designs(inputs):
        for entry in entries:
            power = entry.test.power(entry.statistics)
            yield simulated_cell(simulation, {**point.keys, **entry.keys}, power, unit=unit)


def _gain_cells(
    inputs: Inputs, contest: _Contest, pairs: Sequence[tuple[str, str]]
) -> Iterator[Cell]:
    simulation = inputs.simulations[contest.alternative]
    for point, entries in contest.designs(inputs):
        for entry, rival in _matches(entries, pairs):
            gain = power_gain(entry.test, entry.statistics, rival.test, rival.statistics)
            keys = {**point.keys, **entry.keys, "rival": rival.keys["test"]}
            yield simulated_cell(simulation, keys, gain, unit=100)


def _matches(
    entries: Sequence[_Entry], pairs: Sequence[tuple[str, str]]
) -> Iterator[tuple[_Entry, _Entry]]:
    """Yield each test with each of its rivals, in the same case."""
    for entry in entries:
        rivals = [rival for test, rival in pairs if test == entry.keys["test"]]
        for rival in rivals:
            rival_keys = {**entry.keys, "test": rival}
            (rival_entry,) = [other for other in entries if other.keys == rival_keys]
            yield entry, rival_entry


def _gain_layout(layout: Layout, pairs: Sequence[tuple[str, str]]) -> Layout:
    """Return the power table's layout, with a further level of columns for the rivals."""
    labels = dict(layout.labels)
    for _, rival in pairs:
        labels[f"rival={rival}"] = f"over {label(rival, layout.labels)}"
    columns = (*layout.columns, "rival")
    if len(_tests_of(pairs)) == 1:
        # The caption names the one test, so it needs no line of headings.
        columns = tuple(level for level in columns if level != "test")
    return replace(layout, columns=columns, decimals=1, decimals_for={}, labels=labels)


def _tests_of(pairs: Sequence[tuple[str, str]]) -> list[str]:
    return list(dict.fromkeys(test for test, _ in pairs))
