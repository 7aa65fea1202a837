"""The cells of the simulated tables that every paper has: critical values and rejection rates."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from nlroot.core.numerics.arrays import Tail
from nlroot.core.numerics.summaries import Estimate, critical_value, rejection_rate
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import column
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.exhibits.departures import Reconstruction, as_run

CASES = "Cases 1, 2 and 3 use the raw, de-meaned and de-trended series."
LEVELS = (0.01, 0.05, 0.1)


@dataclass(frozen=True)
class RejectionRule:
    """Rejects when the measured `column` lies beyond `critical`. `keys` name it in the table.

    A `critical` that is text names the experiment whose quantile of the same column it is. The
    rule holds for the points that have the keys in `where`. Stating a `reconstruction` makes it
    that reading.
    """

    keys: Keys
    column: str
    critical: float | str
    tail: Tail
    reconstruction: Reconstruction = ()
    where: Keys = field(default_factory=dict)


def case_rules(
    test: str,
    critical: Mapping[int, float | str],
    tail: Tail,
    *,
    alpha: float = 0.05,
    measured: str = "",
    **options: Any,
) -> list[RejectionRule]:
    """A rule for each case."""
    keys: Keys = {"alpha": alpha, "test": test}
    return [
        RejectionRule(
            {"case": case, **keys}, column(measured or test, case), value, tail, **options
        )
        for case, value in critical.items()
    ]


def pvalue_rules(
    test: str, measured: str = "", levels: Sequence[float] = LEVELS, **keys: str | float
) -> list[RejectionRule]:
    """A rule for each level, for a column of p-values."""
    return [
        RejectionRule({**keys, "alpha": a, "test": test}, measured or test, a, "lower")
        for a in levels
    ]


def simulated_cell(
    simulation: Simulation,
    keys: Keys,
    estimate: Estimate,
    unit: float = 1,
    reconstruction: Reconstruction = (),
) -> Cell:
    """`unit` is 100 for a table in per cent. A key "reading" only tells two designs apart."""
    return estimated_cell(
        {key: value for key, value in keys.items() if key != "reading"},
        replace(estimate, value=unit * estimate.value, std_error=unit * estimate.std_error),
        simulation.experiment.replications,
        reconstruction,
    )


def estimated_cell(
    keys: Keys, estimate: Estimate, full: int, reconstruction: Reconstruction = ()
) -> Cell:
    cell = Cell(
        keys,
        estimate.value,
        basis="simulated",
        std_error=estimate.std_error,
        replications=estimate.replications,
        failed=estimate.failed,
        full_replications=full,
    )
    return as_run(cell, reconstruction)


def rejection_rates(
    inputs: Inputs, rules: Sequence[RejectionRule], unit: float = 1
) -> Iterator[Cell]:
    simulation = inputs.simulation
    criticals = [critical_of(inputs, rule) for rule in rules]
    for point in simulation.points:
        for rule, critical in zip(rules, criticals, strict=True):
            if rule.where.items() <= point.keys.items():
                rate = rejection_rate(simulation.values(point, rule.column), critical, rule.tail)
                keys = {**point.keys, **rule.keys}
                yield simulated_cell(simulation, keys, rate, unit, rule.reconstruction)


def critical_of(inputs: Inputs, rule: RejectionRule) -> float | Estimate:
    if not isinstance(rule.critical, str):
        return rule.critical
    null = inputs.simulations[rule.critical]
    point = next(p for p in null.points if p.keys.items() <= rule.where.items())
    return critical_value(null.values(point, rule.column), float(rule.keys["alpha"]), rule.tail)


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
