"""A power table's two companions, which compare its tests at equal size.

In the twin, each test uses its own 5% point, simulated for that length and case. The table of gains
has the differences between the twin's powers, with paired standard errors.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nlroot.core.numerics.equal_size import Contestant, adjusted_power, power_gain
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.replication.exhibits.cells import Cell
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
class _Contest:
    """The tests of a power table, and the names of the experiments that hold their statistics."""

    rules: tuple[RejectionRule, ...]
    null: str
    alternative: str

    def entries(self, inputs: Inputs) -> Iterator[tuple[Point, RejectionRule]]:
        """Yield each design of the power table with each rule that applies to it."""
        for point in inputs.simulations[self.alternative].points:
            for rule in self.rules:
                if rule.where.items() <= point.keys.items():
                    yield point, rule

    def contestant(self, inputs: Inputs, point: Point, rule: RejectionRule) -> Contestant:
        """Return a test's statistics in one design, and under the null that shares its keys."""
        null = inputs.simulations[self.null]
        (null_point,) = [each for each in null.points if each.keys.items() <= point.keys.items()]
        under_alternative = inputs.simulations[self.alternative].values(point, rule.column)
        return Contestant(null.values(null_point, rule.column), under_alternative, rule.tail)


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
    gains = replace(
        twin,
        name=table.name + GAIN_SUFFIX,
        caption=f"{table.caption}: the gain over each rival at equal size",
        compute=partial(_gain_cells, contest=contest, pairs=tuple(pairs)),
        layout=_gain_layout(table.layout, pairs),
        note=f"Differences in power, in percentage points. {twin.note} The standard errors allow "
        "for the draws that the tests share.",
    )
    return [twin, gains]


def _adjusted_cells(inputs: Inputs, contest: _Contest, unit: float) -> Iterator[Cell]:
    simulation = inputs.simulations[contest.alternative]
    for point, rule in contest.entries(inputs):
        power = adjusted_power(contest.contestant(inputs, point, rule), _LEVEL)
        yield simulated_cell(simulation, {**point.keys, **rule.keys}, power, unit=unit)


def _gain_cells(
    inputs: Inputs, contest: _Contest, pairs: Sequence[tuple[str, str]]
) -> Iterator[Cell]:
    simulation = inputs.simulations[contest.alternative]
    for point, rule in contest.entries(inputs):
        rivals = [rival for test, rival in pairs if test == rule.keys["test"]]
        for rival in rivals:
            rival_keys = {**rule.keys, "test": rival}
            (rival_rule,) = [other for other in contest.rules if other.keys == rival_keys]
            gain = power_gain(
                contest.contestant(inputs, point, rule),
                contest.contestant(inputs, point, rival_rule),
                _LEVEL,
            )
            keys = {**point.keys, **rule.keys, "rival": rival}
            yield simulated_cell(simulation, keys, gain, unit=100)


def _gain_layout(layout: Layout, pairs: Sequence[tuple[str, str]]) -> Layout:
    """Return the power table's layout, with a further level of columns for the rivals."""
    labels = dict(layout.labels)
    for _, rival in pairs:
        labels[f"rival={rival}"] = f"over {label(rival, layout.labels)}"
    columns = (*layout.columns, "rival")
    return replace(layout, columns=columns, decimals=1, decimals_for={}, labels=labels)
