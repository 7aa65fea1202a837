"""An experiment declared in config.yaml: size-adjusted rejection rates on common draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.unit_root import AROUND, RULE_NAMES
from nlroot.api.own_functions import FunctionError, OwnStatistic
from nlroot.api.specification import removal, specify
from nlroot.core.numerics.arrays import Tail
from nlroot.core.numerics.summaries import critical_value
from nlroot.core.statistics.catalogue import BATTERY
from nlroot.core.statistics.sample import Statistic
from nlroot.errors import ConfigError, ParameterError, SeriesError
from nlroot.io.markup import literal
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.cells import Cell, address
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart, HeatMap
from nlroot.replication.extensions.alternatives import Alternative, Alternatives, family, written
from nlroot.replication.extensions.experiment_tests import entrants
from nlroot.replication.extensions.measure import AsUsersTest
from nlroot.replication.extensions.own_files import is_reference
from nlroot.replication.papers.common.curves import frame
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    rejection_rates,
    simulated_cell,
)

MOST_CURVES = 6


def declare(name: str, settings: Mapping[str, Any]) -> list[Exhibit]:
    section = Section(f"experiments.{name}", settings)
    try:
        return _declare(name, section)
    except (ParameterError, SeriesError, FunctionError) as error:
        raise ConfigError(f"{section.path}: {error}") from None


def _declare(name: str, section: Section) -> list[Exhibit]:
    settings, alternatives = section.values, Alternatives(section)
    tests = entrants(settings)
    shapes = {T: specify(T, settings["trend"], settings["lags"], None) for T in settings["T"]}
    statistics: dict[str, dict[str, Statistic]] = {}
    for test, entrant in tests.items():
        statistics.setdefault(entrant.detrend, {})[test] = entrant.test.statistic

    def design(
        T: int, process: str = "random_walk", label: str = "", **parameters: float
    ) -> SeriesDesign:
        built, burn_in = alternatives.build(process, parameters, T)
        return SeriesDesign(built, T, AsUsersTest(shapes[T], statistics), burn_in)

    grid = [{**a.keys, "T": T} for a in alternatives.all for T in settings["T"]]
    varied = [a.setting for a in alternatives.all for _ in settings["T"]]
    own = any(is_reference(e["test"]) for e in settings["tests"])
    own = own or any(is_reference(e["process"]) for e in settings["processes"])
    searching = any(test.startswith("sup_") for test in tests)
    costs: dict[str, Any] = {
        "block": 50,
        "nanoseconds": 1500 * own + (1000 if searching else 150),
    }
    null_section = Section(f"{section.path}.null", {"replications": settings["null_replications"]})
    null = null_section.experiment(section.grid("T"), design, **costs)
    experiments = (section.experiment(grid, design, **costs), null)
    rules = [
        RejectionRule(
            {"alpha": settings["alpha"], "test": t},
            t,
            null.name,
            tests[t].test.tail,
            where={"T": T},
        )
        for T in settings["T"]
        for t in tests
    ]
    names = {test: entrant.label for test, entrant in tests.items()}
    titles = _titles(alternatives.all) | names
    preferred = [
        t for t in tests if t in BATTERY or isinstance(tests[t].test.statistic, OwnStatistic)
    ]
    drawn = list(tests) if len(tests) <= MOST_CURVES else preferred[-MOST_CURVES:]
    drawn = drawn if len(drawn) > 1 or len(tests) == 1 else list(tests)[:MOST_CURVES]
    note, caption = (
        _note(section, alternatives.all),
        f"Size and size-adjusted power in per cent: {literal(name)}",
    )
    return [
        Table(
            name,
            caption,
            compute=partial(_cells, rules=rules, varied=varied),
            layout=Layout(("process label", "varied"), ("test",), "T", decimals=0, labels=titles),
            note=note,
            experiments=experiments,
            printed=False,
        ),
        Table(
            f"{name}_critical_values",
            f"Simulated critical values: {literal(name)}",
            compute=partial(
                _criticals, tails={test: entrant.test.tail for test, entrant in tests.items()}
            ),
            layout=Layout(("test",), ("T", "alpha"), decimals=2, labels=names),
            note="From Gaussian random walks, with the experiment's deterministic terms and lags.",
            experiments=(null,),
            printed=False,
        ),
        Figure(
            name,
            caption,
            compute=partial(_numbers, varied=varied, rules=rules),
            picture=partial(_map, titles=titles),
            note=note,
            experiments=experiments,
        ),
        Figure(
            f"{name}_curves",
            f"Power curves: {literal(name)}",
            compute=partial(
                _numbers, varied=varied, rules=[rule for rule in rules if rule.column in drawn]
            ),
            picture=partial(_curves, names=names),
            note=note,
            experiments=experiments,
        ),
    ]


def _titles(alternatives: Sequence[Alternative]) -> dict[str, str]:
    titles = {"process label": "Process", "varied": ""}
    for alternative in alternatives:
        keys = alternative.keys
        titles[alternative.setting] = written(keys, alternative.varied)
        titles[" ".join(filter(None, [keys["process"], keys.get("label")]))] = family(keys)
    return titles


def _note(section: Section, alternatives: Sequence[Alternative]) -> str:
    lags, fixed = section["lags"], {family(a.keys): a.fixed for a in alternatives}
    counted = f"{lags} lagged difference{'s' * (lags != 1)}"
    rule = f"lags by {RULE_NAMES[lags]}" if isinstance(lags, str) else counted
    options = removal(section["detrend"])
    options += ", on the wide grids" if section["grid"] == "wide" else ""
    return (
        f"At {section['alpha'] * 100:g}%, around {AROUND[section['trend']]}{options}, with {rule}. "
        "Critical values come from separate random walks of the same length, so a random walk's "
        "row is the size. "
    ) + " ".join(f"{process}: {text}." for process, text in fixed.items() if text)


def _cells(inputs: Inputs, rules: Sequence[RejectionRule], varied: Sequence[str]) -> Iterator[Cell]:
    """`varied` has the setting of each of the experiment's points."""
    points = zip(inputs.simulation.points, varied, strict=True)
    settings = {address(point.keys): setting for point, setting in points}
    for cell in rejection_rates(inputs, rules, unit=100):
        keys = {key: value for key, value in cell.keys.items() if key not in ("alpha", "test")}
        yield replace(cell, keys={**cell.keys, "varied": settings[address(keys)]})


def _criticals(inputs: Inputs, tails: Mapping[str, Tail]) -> Iterator[Cell]:
    null = inputs.simulation
    for point, (test, tail), alpha in product(null.points, tails.items(), LEVELS):
        estimate = critical_value(null.values(point, test), alpha, tail)
        yield simulated_cell(null, {**point.keys, "test": test, "alpha": alpha}, estimate)


def _numbers(
    inputs: Inputs, rules: Sequence[RejectionRule], varied: Sequence[str]
) -> Iterator[pd.DataFrame]:
    yield frame(_cells(inputs, rules, varied))


def _map(numbers: pd.DataFrame, titles: Mapping[str, str]) -> tuple[HeatMap, pd.DataFrame]:
    rows = [f"{family(row)} {titles[row['varied']]}" for row in numbers.to_dict("records")]
    return HeatMap("T", "row", "test"), numbers.assign(row=rows, test=numbers["test"].map(titles))


def _curves(numbers: pd.DataFrame, names: Mapping[str, str]) -> tuple[Chart, pd.DataFrame]:
    """Against each process's last varied parameter, or against T if none varies."""
    panels, positions, axis_names = [], [], {}
    for row in numbers.to_dict("records"):
        *others, axis = ["T", *(part.split("=")[0] for part in row["varied"].split(";") if part)]
        panels.append(", ".join(filter(None, [family(row), written(row, others)])))
        positions.append(row[axis])
        axis_names[panels[-1]] = label(axis, {})
    titles = {panel: panel for panel in panels} | dict(names)
    chart = Chart(
        "x",
        "",
        "Rejections, per cent",
        panel="panel",
        line="test",
        columns=3,
        same_scale=True,
        y_range=(0, 103),
        labels=titles,
        x_labels=axis_names,
    )
    return chart, numbers.assign(panel=panels, x=positions)
