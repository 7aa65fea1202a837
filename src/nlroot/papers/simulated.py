"""The cells of the simulated tables that every paper has: critical values and rejection rates."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import column
from nlroot.montecarlo.summaries import Estimate, Tail, critical_value, rejection_rate
from nlroot.report.cells import Cell, Keys, Reading
from nlroot.report.declarations import Inputs


@dataclass(frozen=True)
class Rule:
    """Rejects when the measured `column` lies beyond `critical`. `keys` name it in the table."""

    keys: Keys
    column: str
    critical: float
    tail: Tail
    reading: Reading = "described"
    note: str = ""


def case_rules(
    test: str,
    critical: Mapping[int, float],
    tail: Tail,
    *,
    alpha: float = 0.05,
    measured: str = "",
    reconstruction: str = "",
) -> list[Rule]:
    """A rule for each case. Stating a `reconstruction` makes it that reading."""
    reading: Reading = "reconstructed" if reconstruction else "described"
    return [
        Rule(
            {"case": case, "alpha": alpha, "test": test},
            column(measured or test, case),
            value,
            tail,
            reading,
            reconstruction,
        )
        for case, value in critical.items()
    ]


def simulated_cell(
    simulation: Simulation,
    keys: Keys,
    estimate: Estimate,
    unit: float = 1,
    reading: Reading = "described",
    note: str = "",
) -> Cell:
    return Cell(
        keys,
        unit * estimate.value,
        "simulated",
        reading,
        unit * estimate.std_error,
        estimate.replications,
        estimate.failed,
        simulation.experiment.replications,
        note=note,
    )


def rejection_rates(inputs: Inputs, rules: Sequence[Rule], unit: float = 1) -> Iterator[Cell]:
    """`unit` is 100 for a table in per cent."""
    simulation = inputs.simulation
    for point in simulation.points:
        for rule in rules:
            rate = rejection_rate(simulation.values(point, rule.column), rule.critical, rule.tail)
            keys = {**point.keys, **rule.keys}
            yield simulated_cell(simulation, keys, rate, unit, rule.reading, rule.note)


def critical_values(
    inputs: Inputs, test: str, tail: Tail, alphas: Sequence[float], measured: str = ""
) -> Iterator[Cell]:
    """Of one test in the three cases."""
    simulation = inputs.simulation
    for point in simulation.points:
        for case in (1, 2, 3):
            values = simulation.values(point, column(measured or test, case))
            for alpha in alphas:
                keys = {**point.keys, "case": case, "alpha": alpha, "test": test}
                yield simulated_cell(simulation, keys, critical_value(values, alpha, tail))
