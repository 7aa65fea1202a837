"""An experiment declared in config.yaml: size-adjusted rejection rates on common draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from nlroot.errors import ConfigError, ParameterError, SeriesError
from nlroot.exhibits.cells import Cell, key_text
from nlroot.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.exhibits.labels import heading, label
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.markup import literal
from nlroot.exhibits.pictures import Chart, HeatMap
from nlroot.extensions.entrants import entrants
from nlroot.extensions.measure import AsUsersTest
from nlroot.inference.specification import specify
from nlroot.inference.unit_root import AROUND, RULE_NAMES
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.papers.curves import frame
from nlroot.papers.settings import Section
from nlroot.papers.simulated import Rule, rejection_rates
from nlroot.processes.catalogue import NO_BURN_IN, build_process
from nlroot.statistics.catalogue import BATTERY
from nlroot.statistics.sample import Statistic

MOST_CURVES = 6


def declare(name: str, settings: Mapping[str, Any]) -> list[Exhibit]:
    section = Section(f"experiments.{name}", settings)
    try:
        tests = entrants(settings)
        shapes = {T: specify(T, settings["trend"], settings["lags"], None) for T in settings["T"]}
    except (ParameterError, SeriesError) as error:
        raise ConfigError(f"{section.path}: {error}") from None
    statistics: dict[str, dict[str, Statistic]] = {}
    for test, entrant in tests.items():
        statistics.setdefault(entrant.detrend, {})[test] = entrant.test.statistic

    def design(
        T: int, process: str = "random_walk", label: str = "", **parameters: float
    ) -> SeriesDesign:
        burn_in = 0 if process in NO_BURN_IN else settings["burn_in"]
        measure = AsUsersTest(shapes[T], statistics)
        return SeriesDesign(build_process(process, parameters), T, measure, burn_in)

    grid = [{**keys, "T": T} for keys in _alternatives(section) for T in settings["T"]]
    quadratic = any(test.startswith("sup_") for test in tests)
    costs: dict[str, Any] = {
        "block": 50,
        "nanoseconds": 8 * max(settings["T"]) if quadratic else 150,
    }
    null_section = Section(f"{section.path}.null", {"replications": settings["null_replications"]})
    null = null_section.experiment(section.grid("T"), design, **costs)
    experiments = (section.experiment(grid, design, **costs), null)
    rules = [
        Rule(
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
    titles = _titles(section) | names
    drawn = list(tests) if len(tests) <= MOST_CURVES else [t for t in tests if t in BATTERY]
    drawn = drawn if len(drawn) > 1 or len(tests) == 1 else list(tests)[:MOST_CURVES]
    note, caption = _note(section), f"Size and size-adjusted power in per cent: {literal(name)}"
    return [
        Table(
            name,
            caption,
            partial(_cells, rules=rules),
            Layout(("process label", "varied"), ("test",), "T", decimals=0, labels=titles),
            note,
            experiments,
            printed=False,
        ),
        Figure(
            name,
            caption,
            partial(_numbers, rules=rules),
            partial(_map, titles=titles),
            note,
            experiments,
        ),
        Figure(
            f"{name}_curves",
            f"Power curves: {literal(name)}",
            partial(_numbers, rules=[rule for rule in rules if rule.column in drawn]),
            partial(_curves, names=names),
            note,
            experiments,
        ),
    ]


def _alternatives(section: Section) -> list[dict[str, Any]]:
    points = []
    for entry in section["processes"]:
        names = {key: entry[key] for key in ("process", "label") if entry[key]}
        parameters = [key for key in entry if key not in ("process", "label")]
        points += [names | point for point in Section("", entry).grid(*parameters)]
    if any(points.count(point) > 1 for point in points):
        raise ConfigError(f"{section.path}.processes lists one set of parameters twice")
    return points


def _family(keys: Mapping[str, Any]) -> str:
    """Markup for a process, or for the label that sets some of its settings apart."""
    own = keys.get("label")
    return literal(own) if isinstance(own, str) and own else label(keys["process"], {})


def _varied(keys: Mapping[str, Any], everything: Sequence[Mapping[str, Any]]) -> list[str]:
    """The parameters that tell this process's settings apart."""
    peers = [other for other in everything if _family(other) == _family(keys)]
    return [key for key in keys if key != "T" and any(p.get(key) != keys[key] for p in peers)]


def _setting(keys: Mapping[str, Any], names: Sequence[str]) -> str:
    return ";".join(f"{name}={key_text(keys[name])}" for name in names)


def _written(keys: Mapping[str, Any], names: Sequence[str]) -> str:
    return ", ".join(heading(name, key_text(keys[name]), {}) for name in names)


def _titles(section: Section) -> dict[str, str]:
    points = _alternatives(section)
    titles = {_setting(p, _varied(p, points)): _written(p, _varied(p, points)) for p in points}
    return (
        titles
        | {"process label": "Process", "varied": ""}
        | {" ".join(filter(None, [p["process"], p.get("label")])): _family(p) for p in points}
    )


def _note(section: Section) -> str:
    points, lags = _alternatives(section), section["lags"]
    fixed = {
        _family(p): _written(
            p, [k for k in p if k not in ("process", "label", *_varied(p, points))]
        )
        for p in points
    }
    rule = (
        f"lags by {RULE_NAMES[lags]}"
        if isinstance(lags, str)
        else f"{lags} lagged difference{'s' * (lags != 1)}"
    )
    options = ", removed by GLS" * (section["detrend"] == "gls")
    options += ", on the wide grids" * (section["grid"] == "wide")
    return (
        f"At {section['alpha'] * 100:g}%, around {AROUND[section['trend']]}{options}, with {rule}. "
        "Critical values come from separate random walks of the same length, so a random walk's "
        "row is the size. "
    ) + " ".join(f"{process}: {text}." for process, text in fixed.items() if text)


def _cells(inputs: Inputs, rules: Sequence[Rule]) -> Iterator[Cell]:
    points = [point.keys for point in inputs.simulation.points]
    for cell in rejection_rates(inputs, rules, unit=100):
        keys = {key: value for key, value in cell.keys.items() if key not in ("alpha", "test")}
        yield replace(cell, keys={**cell.keys, "varied": _setting(keys, _varied(keys, points))})


def _numbers(inputs: Inputs, rules: Sequence[Rule]) -> Iterator[pd.DataFrame]:
    yield frame(_cells(inputs, rules))


def _map(numbers: pd.DataFrame, titles: Mapping[str, str]) -> tuple[HeatMap, pd.DataFrame]:
    rows = [f"{_family(row)} {titles[row['varied']]}" for row in numbers.to_dict("records")]
    return HeatMap("T", "row", "test"), numbers.assign(row=rows, test=numbers["test"].map(titles))


def _curves(numbers: pd.DataFrame, names: Mapping[str, str]) -> tuple[Chart, pd.DataFrame]:
    """Against each process's last varied parameter, or against T if none varies."""
    panels, positions, axis_names = [], [], {}
    for row in numbers.to_dict("records"):
        *others, axis = ["T", *(part.split("=")[0] for part in row["varied"].split(";") if part)]
        panels.append(", ".join(filter(None, [_family(row), _written(row, others)])))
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
