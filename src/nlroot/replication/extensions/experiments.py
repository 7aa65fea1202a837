"""An experiment declared in config.yaml: size-adjusted rejection rates on common draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.wording import AROUND, RULE_NAMES
from nlroot.api.own_functions import FunctionError
from nlroot.api.specification import removal_in_words, specify
from nlroot.core.numerics.arrays import Tail
from nlroot.core.numerics.summaries import critical_value
from nlroot.core.statistics.sample import Statistic
from nlroot.errors import ConfigError, ParameterError, SeriesError
from nlroot.io.markup import literal
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, place_of
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.extensions.alternatives import (
    Alternative,
    Alternatives,
    family_markup,
    parameters_markup,
)
from nlroot.replication.extensions.experiment_figures import (
    drawn_tests,
    heat_map,
    power_curves,
)
from nlroot.replication.extensions.experiment_tests import ExperimentTest, experiment_tests
from nlroot.replication.extensions.measure import LibraryStatistics
from nlroot.replication.extensions.own_experiment import with_checks
from nlroot.replication.extensions.own_files import is_reference
from nlroot.replication.papers.common.curves import cells_frame
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    rejection_rates,
    simulated_cell,
)

# The replications drawn from one random stream. Another number would change every result.
_BLOCK = 50
# Rough costs of one simulated value. They are rules of thumb that decide only where jobs are cut.
_NANOSECONDS = 150
_NANOSECONDS_WITH_SUP_TEST = 1000
_NANOSECONDS_FOR_OWN_FUNCTION = 1500


def declare(name: str, settings: Mapping[str, Any]) -> list[Exhibit]:
    """Return the table of powers, that of critical values, the heat map and the power curves."""
    section = Section(f"experiments.{name}", settings)
    try:
        return _exhibits(name, section)
    except (ParameterError, SeriesError, FunctionError) as error:
        raise ConfigError(f"{section.path}: {error}") from None


def _exhibits(name: str, section: Section) -> list[Exhibit]:
    alternatives = Alternatives(section)
    tests = experiment_tests(section.values)
    power, null = _simulations(section, alternatives, tests)

    rules = _size_adjusted_rules(section, tests, null)
    with_curves = drawn_tests(tests)
    curve_rules = [rule for rule in rules if rule.column in with_curves]
    tails = {test: entry.test.tail for test, entry in tests.items()}

    test_labels = {test: entry.label for test, entry in tests.items()}
    labels = _alternative_labels(alternatives.all) | test_labels
    caption = f"Size and size-adjusted power in per cent: {literal(name)}"
    note = _note(section, alternatives.all)
    return [
        Table(
            name,
            caption,
            compute=partial(_rate_cells, rules=rules, alternatives=alternatives.all),
            layout=Layout(
                rows=("process label", "varied"),
                columns=("test",),
                panel="T",
                decimals=0,
                labels=labels,
            ),
            note=note,
            experiments=(power, null),
            printed=False,
        ),
        Table(
            f"{name}_critical_values",
            f"Simulated critical values: {literal(name)}",
            compute=partial(_critical_value_cells, tails=tails),
            layout=Layout(rows=("test",), columns=("T", "alpha"), decimals=2, labels=test_labels),
            note="From Gaussian random walks, with the experiment's deterministic terms and lags.",
            experiments=(null,),
            printed=False,
            stage=Stage.CRITICAL_VALUES,
        ),
        Figure(
            name,
            caption,
            compute=partial(_rate_frame, rules=rules, alternatives=alternatives.all),
            picture=partial(heat_map, labels=labels),
            note=note,
            experiments=(power, null),
        ),
        Figure(
            f"{name}_curves",
            f"Power curves: {literal(name)}",
            compute=partial(_rate_frame, rules=curve_rules, alternatives=alternatives.all),
            picture=partial(power_curves, test_labels=test_labels),
            note=note,
            experiments=(power, null),
        ),
    ]


def _simulations(
    section: Section, alternatives: Alternatives, tests: Mapping[str, ExperimentTest]
) -> tuple[Experiment, Experiment]:
    """Return the simulation of the alternatives, and that of the walks for the critical values."""
    specifications = {
        T: specify(T, section["trend"], section["lags"], max_lags=None) for T in section["T"]
    }
    by_detrending: dict[str, dict[str, Statistic]] = {}
    for test, entry in tests.items():
        by_detrending.setdefault(entry.detrend, {})[test] = entry.test.statistic

    def design(
        T: int, process: str = "random_walk", label: str = "", **parameters: float
    ) -> SeriesDesign:
        # `label` is named only to keep it out of the parameters.
        built, burn_in = alternatives.build(process, parameters)
        measure = LibraryStatistics(specifications[T], by_detrending)
        return SeriesDesign(built, T, measure, burn_in=burn_in)

    cost = _nanoseconds(section, tests)
    null_section = Section(f"{section.path}.null", {"replications": section["null_replications"]})
    null = null_section.experiment(section.grid("T"), design, block=_BLOCK, nanoseconds=cost)

    grid = []
    for alternative, T in product(alternatives.all, section["T"]):
        grid.append({**alternative.keys, "T": T})
    power = section.experiment(grid, design, block=_BLOCK, nanoseconds=cost)
    return with_checks(power, section.path), with_checks(null, section.path)


def _nanoseconds(section: Section, tests: Mapping[str, ExperimentTest]) -> int:
    """Return the rough cost of simulating and testing one value."""
    has_sup_test = any(test.startswith("sup_") for test in tests)
    cost = _NANOSECONDS_WITH_SUP_TEST if has_sup_test else _NANOSECONDS

    has_own_test = any(is_reference(entry["test"]) for entry in section["tests"])
    has_own_process = any(is_reference(entry["process"]) for entry in section["processes"])
    if has_own_test or has_own_process:
        cost += _NANOSECONDS_FOR_OWN_FUNCTION
    return cost


def _size_adjusted_rules(
    section: Section, tests: Mapping[str, ExperimentTest], null: Experiment
) -> list[RejectionRule]:
    """Return a rule for each length and test, whose critical value is a quantile of `null`."""
    rules = []
    for T, test in product(section["T"], tests):
        keys = {"alpha": section["alpha"], "test": test}
        tail = tests[test].test.tail
        rules.append(
            RejectionRule(keys, column=test, critical=null.name, tail=tail, where={"T": T})
        )
    return rules


def _alternative_labels(alternatives: Sequence[Alternative]) -> dict[str, str]:
    """Return the markup for the two columns that name the table's rows, and for their values."""
    labels = {"process label": "Process", "varied": ""}
    for alternative in alternatives:
        keys = alternative.keys
        labels[alternative.setting] = parameters_markup(keys, alternative.varied)
        # The layout joins the process and its label with a space.
        family = f"{keys['process']} {keys['label']}" if "label" in keys else keys["process"]
        labels[family] = family_markup(keys)
    return labels


def _note(section: Section, alternatives: Sequence[Alternative]) -> str:
    """Return the note that says how the tests were run, and gives the fixed parameters."""
    options = removal_in_words(section["detrend"])
    if section["grid"] == "wide":
        options += ", on the wide grids"
    method = (
        f"At {section['alpha'] * 100:g}%, around {AROUND[section['trend']]}{options}, with "
        f"{_lags_in_words(section['lags'])}. Critical values come from separate random walks of "
        "the same length, so a random walk's row is the size."
    )

    fixed_by_family = {}
    for alternative in alternatives:
        fixed_by_family[family_markup(alternative.keys)] = alternative.fixed_markup
    sentences = [f"{family}: {fixed}." for family, fixed in fixed_by_family.items() if fixed]
    return f"{method} {' '.join(sentences)}"


def _lags_in_words(lags: int | str) -> str:
    if isinstance(lags, str):
        return f"lags by {RULE_NAMES[lags]}"
    if lags == 1:
        return f"{lags} lagged difference"
    return f"{lags} lagged differences"


def _rate_cells(
    inputs: Inputs, rules: Sequence[RejectionRule], alternatives: Sequence[Alternative]
) -> Iterator[Cell]:
    """Yield the rejection rates, each with its alternative's setting under the key "varied"."""
    setting_of = {place_of(alternative.keys): alternative.setting for alternative in alternatives}
    for cell in rejection_rates(inputs, rules, unit=100):
        keys = {key: value for key, value in cell.keys.items() if key not in ("T", "alpha", "test")}
        yield replace(cell, keys={**cell.keys, "varied": setting_of[place_of(keys)]})


def _rate_frame(
    inputs: Inputs, rules: Sequence[RejectionRule], alternatives: Sequence[Alternative]
) -> Iterator[pd.DataFrame]:
    yield cells_frame(_rate_cells(inputs, rules, alternatives))


def _critical_value_cells(inputs: Inputs, tails: Mapping[str, Tail]) -> Iterator[Cell]:
    null = inputs.simulation
    for point, test, alpha in product(null.points, tails, LEVELS):
        estimate = critical_value(null.values(point, test), alpha, tails[test])
        yield simulated_cell(null, {**point.keys, "test": test, "alpha": alpha}, estimate)
