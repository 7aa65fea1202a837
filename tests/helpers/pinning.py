"""Every table, figure and claim of the papers at a tiny size, on fixed shocks and invented data.

`make pins` runs this file to renew tests/pins, so that an intended change shows as a diff.
"""

import csv
import shutil
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from checkout import ROOT
from exhibit_runs import computed, declared, simulated
from invented import invented_sources

from nlroot.replication.exhibits.cells import Cell, place_of, shown_key
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.comparison import compare
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.papers.catalogue import PAPERS, claims, findings

PINS = ROOT / "tests/pins"
SCALE = 0.002
# The counts that `scale` does not reach.
SMALLER = {
    "heinen2011": {
        "table4_1": {"draws": 20},
        "table4_2": {"draws": 20},
        "boundaries": {"replications": 200},
    }
}
COLUMNS = ("cell", "reading", "value", "std_error", "tolerance")
_CHUNKS = tempfile.TemporaryDirectory()


@cache
def exhibits(paper):
    return declared(paper, **SMALLER.get(paper, {}))


def tables():
    return [
        (paper, name)
        for paper in PAPERS
        for name, exhibit in exhibits(paper).items()
        if isinstance(exhibit, Table)
    ]


@cache
def table_cells(paper, name):
    with invented_sources():
        results = computed(exhibits(paper)[name], Path(_CHUNKS.name), SCALE)
    return [result for result in results if isinstance(result, Cell)]


@cache
def figure_numbers(paper, name):
    with invented_sources():
        results = computed(exhibits(paper)[name], Path(_CHUNKS.name), SCALE)
    return pd.concat(result for result in results if isinstance(result, pd.DataFrame))


def figure_rows(paper, name):
    """As its CSV file has them."""
    return figure_numbers(paper, name).astype(str).to_dict("records")


@cache
def judged(paper):
    listed = list(exhibits(paper).values())
    tables = [exhibit for exhibit in listed if isinstance(exhibit, Table)]
    return JudgedPaper(
        paper,
        listed,
        cells={t.name: table_cells(paper, t.name) for t in tables},
        published={
            t.name: read_published(ROOT / "data/published", paper, t.name)
            for t in tables
            if t.printed
        },
        plotted={
            e.name: figure_rows(paper, e.name) for e in listed if e not in tables and e.experiments
        },
        declared_claims=claims(paper),
        declared_findings=findings(paper),
    )


def table_rows(paper, name):
    cells = table_cells(paper, name)
    printed = exhibits(paper)[name].printed
    published = read_published(ROOT / "data/published", paper, name) if printed else []
    tolerances = {
        (place_of(row.ours.keys), row.ours.reading): row.tolerance
        for row in compare(published, cells)
    }
    return [
        (
            ";".join(
                f"{key}={shown_key(value)}" for key, value in cell.keys.items() if value != ""
            ),
            cell.reading,
            cell.value,
            cell.std_error,
            tolerances.get((place_of(cell.keys), cell.reading), np.nan),
        )
        for cell in cells
    ]


def measured_rows(paper):
    """The mean size of each simulated column. It moves with changes too small to tip a rate."""
    experiments = {e.name: e for exhibit in exhibits(paper).values() for e in exhibit.experiments}
    rows = []
    for name, experiment in experiments.items():
        columns = {}
        with np.load(simulated(experiment, Path(_CHUNKS.name), SCALE)) as archive:
            for key in archive.files:
                if key != "header":
                    columns.setdefault(key.split("/")[-1], []).append(archive[key])
        for column, parts in columns.items():
            rows.append(_summary(f"{name}/{column}", np.concatenate(parts)))
    return rows


def plotted_rows(paper):
    return [
        _summary(f"{name}/{column}", values)
        for name, exhibit in exhibits(paper).items()
        if not isinstance(exhibit, Table)
        for column, values in figure_numbers(paper, name).select_dtypes("number").items()
    ]


def judged_rows(paper):
    """What each condition of a claim compares and finds, and each of the paper's scores."""
    rows = []
    for found in judged(paper).claims:
        for number, condition in enumerate(found.conditions):
            place, checks = f"{found.claim.name}/{number}", condition.checks
            counts = {
                "needed": condition.needed,
                "supports": sum(check.supports for check in checks),
                "contradicts": sum(check.contradicts for check in checks),
            }
            rows.append(_summary(f"{place}/lead", [check.lead for check in checks]))
            rows += [(f"{place}/{kind}", "", n, np.nan, np.nan) for kind, n in counts.items()]
    tally = judged(paper).tally
    for key in sorted(tally.total):
        rows.append((f"{key}/passed", "", tally.passed[key], np.nan, np.nan))
        rows.append((f"{key}/total", "", tally.total[key], np.nan, np.nan))
    return rows


SUMMARIES = {"measured": measured_rows, "plotted": plotted_rows, "judged": judged_rows}


def _summary(name, values):
    """The mean size, damped so that no single runaway fit decides it."""
    values = np.asarray(values, float)
    sizes = np.log1p(np.abs(values[np.isfinite(values)]))
    return name, "", sizes.mean() if len(sizes) else np.nan, np.nan, np.nan


def read_pins(paper, name):
    with (PINS / paper / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
        _, *rows = csv.reader(stream)
    return [(cell, reading, *(float(x or "nan") for x in rest)) for cell, reading, *rest in rows]


def _write(folder, name, rows):
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(COLUMNS)
        for cell, reading, *numbers in rows:
            writer.writerow([cell, reading, *("" if np.isnan(x) else f"{x:.7g}" for x in numbers)])


def renew():
    pins = {(paper, name): table_rows(paper, name) for paper, name in tables()}
    pins |= {(paper, name): rows(paper) for paper in PAPERS for name, rows in SUMMARIES.items()}
    shutil.rmtree(PINS, ignore_errors=True)
    for (paper, name), rows in pins.items():
        _write(PINS / paper, name, rows)


if __name__ == "__main__":
    renew()
