"""The cells of the simulated tables that every paper has: critical values and rejection rates."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from nlroot.core.numerics.arrays import Tail
from nlroot.core.numerics.summaries import Estimate, critical_value, rejection_rate
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import column
from nlroot.montecarlo.experiment import Point
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.exhibits.departures import Reconstruction, as_run

CASES_NOTE = "Cases 1, 2 and 3 use the raw, de-meaned and de-trended series."
"""The sentence that explains the three cases in a table's note."""
LEVELS = (0.01, 0.05, 0.1)
"""The usual levels of significance."""


@dataclass(frozen=True)
class RejectionRule:
    """A test that rejects when the measured `column` lies beyond `critical`, in this `tail`."""

    keys: Keys
    """The keys that name the test in the table."""
    column: str
    critical: float | str
    """A number, or the name of the experiment in which the same column's quantile is taken."""
    tail: Tail
    reconstruction: Reconstruction = ()
    """The departures, if any, that make the rule's cells a reconstructed reading."""
    where: Keys = field(default_factory=dict)
    """The rule applies only to the grid points that have these keys."""

    def applies_to(self, point: Point) -> bool:
        """Tell whether this grid point has the keys in `where`."""
        return self.where.items() <= point.keys.items()


def case_rules(
    test: str,
    critical: Mapping[int, float | str],
    tail: Tail,
    *,
    alpha: float = 0.05,
    measured: str = "",
    **options: Any,
) -> list[RejectionRule]:
    """Return a rule for each case that has a critical value.

    `measured` names the simulated statistic, where the table calls it something else. `options`
    go to each rule.
    """
    statistic = measured or test
    rules = []
    for case, value in critical.items():
        keys: Keys = {"case": case, "alpha": alpha, "test": test}
        rules.append(RejectionRule(keys, column(statistic, case), value, tail, **options))
    return rules


def pvalue_rules(
    test: str, measured: str = "", levels: Sequence[float] = LEVELS, **keys: str | float
) -> list[RejectionRule]:
    """Return a rule for each level, for a test whose p-values are the column `measured`.

    By default the column has the test's name.
    """
    pvalues = measured or test
    return [
        RejectionRule({**keys, "alpha": alpha, "test": test}, pvalues, alpha, "lower")
        for alpha in levels
    ]


def simulated_cell(
    simulation: Simulation,
    keys: Keys,
    estimate: Estimate,
    *,
    unit: float = 1,
    reconstruction: Reconstruction = (),
) -> Cell:
    """Return the cell for an estimate from this simulation. `unit` is 100 for per cent.

    A key "reading" only tells two designs apart, so the cell does not get it.
    """
    table_keys = {key: value for key, value in keys.items() if key != "reading"}
    in_unit = replace(estimate, value=unit * estimate.value, std_error=unit * estimate.std_error)
    return estimated_cell(table_keys, in_unit, simulation.experiment.replications, reconstruction)


def estimated_cell(
    keys: Keys, estimate: Estimate, full: int, reconstruction: Reconstruction = ()
) -> Cell:
    """Return the cell for a Monte Carlo estimate that has `full` replications at scale 1."""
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
    """Yield each rule's rejection rate at each grid point of the table's first experiment."""
    simulation = inputs.simulation
    criticals = [critical_value_of(inputs, rule) for rule in rules]
    for point in simulation.points:
        for rule, critical in zip(rules, criticals, strict=True):
            if not rule.applies_to(point):
                continue
            statistics = simulation.values(point, rule.column)
            rate = rejection_rate(statistics, critical, rule.tail)
            keys = {**point.keys, **rule.keys}
            yield simulated_cell(
                simulation, keys, rate, unit=unit, reconstruction=rule.reconstruction
            )


def critical_value_of(inputs: Inputs, rule: RejectionRule) -> float | Estimate:
    """Return the rule's critical value, with its Monte Carlo error if it is simulated.

    A simulated one comes from the first point of the null experiment whose keys are all among
    those in `rule.where`.
    """
    if not isinstance(rule.critical, str):
        return rule.critical
    null = inputs.simulations[rule.critical]
    matching = (point for point in null.points if point.keys.items() <= rule.where.items())
    statistics = null.values(next(matching), rule.column)
    return critical_value(statistics, float(rule.keys["alpha"]), rule.tail)


def critical_value_cells(
    inputs: Inputs, test: str, tail: Tail, alphas: Sequence[float], measured: str = ""
) -> Iterator[Cell]:
    """Yield one test's simulated critical values at these levels, in each of the three cases.

    `measured` names the simulated statistic, where the table calls it something else.
    """
    simulation = inputs.simulation
    statistic = measured or test
    for point in simulation.points:
        for case in (1, 2, 3):
            values = simulation.values(point, column(statistic, case))
            for alpha in alphas:
                keys = {**point.keys, "case": case, "alpha": alpha, "test": test}
                yield simulated_cell(simulation, keys, critical_value(values, alpha, tail))
