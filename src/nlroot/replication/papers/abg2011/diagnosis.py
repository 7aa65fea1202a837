"""Why some powers of Table 4 differ: the critical values that they imply."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from statistics import median

from nlroot.montecarlo.chunks import Simulation
from nlroot.replication.exhibits.cells import Cell, Keys, Place, place_of
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS, implied_critical_value
from nlroot.replication.papers.common.simulated import RejectionRule, critical_value_of

LOWEST_POWER = 10
"""The lowest printed power, in per cent, that says much about the critical value."""
HIGHEST_POWER = 90
"""The highest such power. Beyond these two, the power hardly moves with the critical value."""


def declare(power: Table, rules: Sequence[RejectionRule]) -> Table:
    """Declare the table of the critical values at which our simulations give the printed powers."""
    cells = PrintedTable("abg2011", "table4").clean_cells()
    printed = [(dict(cell.keys), float(cell.printed)) for cell in cells]
    return Table(
        "table4_diagnosis",
        "The critical values that the printed powers imply",
        compute=partial(_cells, rules=rules, printed=printed),
        layout=Layout(("part",), ("test",), labels={"ours": "Ours", "part": ""}),
        note=f"Medians over the printed powers from {LOWEST_POWER}% to {HIGHEST_POWER}% in each "
        r"part of Table 4. The parts by $T$ and $\sigma$ are for $k = 0$. "
        r"The pattern was found for $k = 0$ and $\sigma = 1$, among 51 pairs of divisor and value, "
        f"so the other parts are its check. {DIAGNOSIS}",
        experiments=power.experiments,
        printed=False,
    )


def _cells(
    inputs: Inputs, rules: Sequence[RejectionRule], printed: Sequence[tuple[Keys, float]]
) -> Iterator[Cell]:
    """Yield each test's critical value, and the median implied one in each part of Table 4."""
    printed_powers = {place_of(keys): power for keys, power in printed}
    for rule in rules:
        test = rule.keys["test"]
        implied_by_part = _implied_by_part(inputs.simulation, rule, printed_powers)
        critical = critical_value_of(inputs, rule)
        ours = critical if isinstance(critical, float) else critical.value
        yield Cell({"test": test, "part": "ours"}, ours, basis="formula")
        for (key, value), implied in sorted(implied_by_part.items()):
            part = f"{key} = {value:g}"
            yield Cell({"test": test, "part": part}, median(implied), basis="formula")


def _implied_by_part(
    simulation: Simulation, rule: RejectionRule, printed_powers: Mapping[Place, float]
) -> dict[tuple[str, float], list[float]]:
    """Return the critical values that one test's powers imply, by a key and its value."""
    by_part: dict[tuple[str, float], list[float]] = {}
    for point in simulation.points:
        power = printed_powers.get(place_of({**point.keys, **rule.keys}))
        if power is None or not LOWEST_POWER <= power <= HIGHEST_POWER:
            continue
        statistics = simulation.values(point, rule.column)
        implied = implied_critical_value(statistics, power, rule.tail)
        part_keys = ("k", "sigma", "T") if point.keys["k"] == 0 else ("k",)
        for key in part_keys:
            part = (key, float(point.keys[key]))
            by_part.setdefault(part, []).append(implied)
    return by_part
