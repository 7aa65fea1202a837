"""Why some powers of Table 4 differ: the critical values that they imply."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from statistics import median

from nlroot.replication.exhibits.cells import Cell, Place, address
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.published import shipped_cells
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS, implied_critical_value
from nlroot.replication.papers.common.simulated import RejectionRule, critical_of

STEEP = (10, 90)
"""Only a power in this range says much about the critical value."""


def declare(power: Table, rules: Sequence[RejectionRule]) -> Table:
    printed = [(dict(c.keys), float(c.printed)) for c in shipped_cells("abg2011", "table4")]
    return Table(
        "table4_diagnosis",
        "The critical values that the printed powers imply",
        compute=partial(_cells, rules=rules, printed=printed),
        layout=Layout(("part",), ("test",), labels={"ours": "Ours", "part": ""}),
        note=f"Medians over the printed powers from {STEEP[0]}% to {STEEP[1]}% in each part of Table 4. "
        r"The parts by $T$ and $\sigma$ are for $k = 0$. "
        r"The pattern was found for $k = 0$ and $\sigma = 1$, among 51 pairs of divisor and value, "
        f"so the other parts are its check. {DIAGNOSIS}",
        experiments=power.experiments,
        printed=False,
    )


def _cells(
    inputs: Inputs,
    rules: Sequence[RejectionRule],
    printed: Sequence[tuple[Mapping[str, str], float]],
) -> Iterator[Cell]:
    simulation = inputs.simulation
    powers: dict[Place, float] = {address(keys): power for keys, power in printed}
    for rule in rules:
        parts: dict[tuple[str, float], list[float]] = {}
        for point in simulation.points:
            power = powers.get(address({**point.keys, **rule.keys}), 0)
            if STEEP[0] <= power <= STEEP[1]:
                values = simulation.values(point, rule.column)
                implied = implied_critical_value(values, power, rule.tail)
                for key in ("k", "sigma", "T") if point.keys["k"] == 0 else ("k",):
                    parts.setdefault((key, float(point.keys[key])), []).append(implied)
        ours = critical_of(inputs, rule)
        keys = {"test": rule.keys["test"]}
        yield Cell(
            {**keys, "part": "ours"},
            ours if isinstance(ours, float) else ours.value,
            basis="formula",
        )
        for (key, value), implied_values in sorted(parts.items()):
            yield Cell(
                {**keys, "part": f"{key} = {value:g}"}, median(implied_values), basis="formula"
            )
