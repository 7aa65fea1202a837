"""What tests/pins leaves out: all that an exhibit declares or yields, besides a table's values.

`make pins` runs this file to renew tests/detail_pins, so that an intended change shows as a diff.
A pin is a line of text or a summary of many numbers, so no pin is an extract of the data.
"""

import json
import os
import re
import tempfile
import zlib
from dataclasses import fields, replace
from functools import cache
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pinning
from checkout import ROOT
from exhibit_runs import computed
from invented import invented_sources

from nlroot.datasets import rates
from nlroot.datasets.sources import Downloads, MissingSourceError, read_sources
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.findings import Readings
from nlroot.replication.exhibits.numbers import selects
from nlroot.replication.extensions.robustness import APPLICATIONS
from nlroot.replication.papers.catalogue import PAPERS, claims, findings

PINS = ROOT / "tests/detail_pins"
_EMPTY_FOLDER = tempfile.TemporaryDirectory()
# How a search ends can differ on another processor.
_SEARCH_STATUS = re.compile("converge|at a bound|edge of its search")
# Keeps the summary of numbers that are all but zero from magnifying their rounding errors.
_NEGLIGIBLE = 1e-3
# A standard error beyond this comes from a flat surface, and depends on where the search ends.
_UNDETERMINED_ERROR = 500
_PROSE = ("caveat", "objection", "answer", "would_decide")


def summary(values):
    """Return three means that move with the numbers' size, their signs and their order.

    The numbers are damped, so that no single runaway fit decides a mean.
    """
    values = np.asarray(values, float)
    values = values[np.isfinite(values)]
    if not values.any():
        return [0.0, 0.0, 0.0]
    damped = np.arcsinh(values)
    size = np.abs(damped).mean() + _NEGLIGIBLE
    irregular_weights = np.cos(np.arange(len(values)) ** 2)
    in_order = irregular_weights @ damped / np.sqrt(len(values))
    means = (np.log(size), damped.mean() / size, in_order / size)
    return [round(float(mean), 5) for mean in means]


def digest(texts):
    """Return a short line that changes with any of these texts, and with their order."""
    texts = [str(text) for text in texts]
    if not texts:
        return "none"
    checksum = zlib.crc32("\n".join(texts).encode())
    return f"{len(texts)} from {texts[0]} to {texts[-1]}, checksum {checksum:08x}"


def settings_of(item, *omitted):
    """Return the fields of a dataclass that are neither empty nor omitted, as one line."""
    settings = []
    for field in fields(item):
        value = _spelt(getattr(item, field.name))
        if field.name not in omitted and value not in ("None", "", "()", "{}"):
            settings.append(f"{field.name}={value}")
    return ", ".join(settings)


def _spelt(value):
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_spelt(part)}" for key, part in value.items()) + "}"
    if isinstance(value, tuple | list):
        return "(" + ", ".join(_spelt(part) for part in value) + ")"
    return str(value)


def declaration(exhibit):
    """Return the pins of what a table or figure declares."""
    pins = {
        "caption": exhibit.caption,
        "note": exhibit.note,
        "sources": " ".join(exhibit.sources),
        "departures": " ".join(departure.name for departure in exhibit.departures),
    }
    for experiment in exhibit.experiments:
        points = digest(_spelt(dict(point.keys)) for point in experiment.points)
        pins[experiment.name] = f"{experiment.replications} replications of {points}"
    if isinstance(exhibit, Table):
        pins["layout"] = settings_of(exhibit.layout)
        if exhibit.decisions:
            pins["decisions"] = settings_of(exhibit.decisions)
    return {name: pin for name, pin in pins.items() if pin}


def cell_details(cells):
    """Return the positions of the cells that share a reading, basis, count, mark or note."""
    positions = {}
    for position, cell in enumerate(cells):
        clauses = [part for part in cell.note.split("; ") if not _SEARCH_STATUS.search(part)]
        details = (
            f"{cell.reading} {cell.basis} {cell.stand_in}".strip(),
            f"replications {cell.replications} of {cell.full_replications}",
            f"mark {cell.mark}",
            f"remark {'; '.join(clauses)}",
        )
        for detail in details:
            positions.setdefault(detail, []).append(position)
    for unremarkable in ("replications None of None", "mark ", "remark "):
        positions.pop(unremarkable, None)
    pins = {detail: _ranges(found) for detail, found in positions.items()}
    if any(cell.failed for cell in cells):
        pins["failed"] = digest(cell.failed for cell in cells)
    return pins


def _ranges(positions):
    """Write [0, 1, 2, 5] as "0-2 5", or as a digest if that would fill over a line."""
    ranges = []
    for _, run in groupby(enumerate(positions), lambda pair: pair[1] - pair[0]):
        first, *others = [position for _, position in run]
        ranges.append(f"{first}-{others[-1]}" if others else str(first))
    if len(ranges) > 15:
        return digest(positions)
    return " ".join(ranges)


def figure_details(figure, numbers):
    """Return the pins of how a figure is drawn, and of each column of its numbers."""
    picture = figure.picture
    if callable(picture):
        picture, numbers = picture(numbers)
        # These labels and levels quote estimates, whose last digit may differ.
        settings = re.sub(r"-?\d+\.\d+(e-?\d+)?", "#", settings_of(picture))
    else:
        settings = settings_of(picture)
    pins = {"picture": settings}
    for column, values in numbers.items():
        if pd.api.types.is_numeric_dtype(values):
            pins[f"column {column}"] = summary(values)
        else:
            pins[f"column {column}"] = digest(values.fillna(""))
    return pins


def result_details(exhibit, results):
    """Return the pins of what a table or figure yields."""
    if isinstance(exhibit, Table):
        pins = cell_details(_only(Cell, results))
    else:
        pins = figure_details(exhibit, pd.concat(_only(pd.DataFrame, results)))
    notes = [note.text for note in _only(Note, results) if not _SEARCH_STATUS.search(note.text)]
    if notes:
        # A decimal in such a note is a result, whose last digit may differ.
        pins["notes of the run"] = re.sub(r"\d+\.\d+", "#", " ".join(notes))
    return pins


def _only(kind, results):
    return [result for result in results if isinstance(result, kind)]


def rejection_details(paper, downloads):
    """Return the pins of how each printed rejection is tested again, and on which series."""
    pins = {}
    for rejected in APPLICATIONS[paper].rejected(downloads):
        own_tests = {name: test.tail for name, test in rejected.own_tests.items()}
        pins[f"rejection in {rejected.table}: {rejected.label}"] = {
            "settings": settings_of(replace(rejected, own_tests=own_tests), "series", "onward"),
            "spans": f"{rates.span(rejected.series)}, onward {rates.span(rejected.onward)}",
            "series": summary(rejected.series),
            "onward": summary(rejected.onward),
        }
    return pins


def declared_pins(paper):
    """Return the pins of the paper's exhibits, departures, claims and findings, as declared."""
    pins = {name: declaration(exhibit) for name, exhibit in pinning.exhibits(paper).items()}
    judged = pinning.judged(paper)
    pins["departures"] = {}
    for departure in judged.departures:
        settings = settings_of(departure, "name", "text", "ours", "why", "flaw")
        pins["departures"][departure.name] = f"{settings}, flawed={bool(departure.flaw)}"
    for claim, found in zip(claims(paper), judged.claims, strict=True):
        pins[f"claim {claim.name}"] = claim_details(claim, found)
    readings = _readings_with_pinned_values(paper)
    for finding in findings(paper):
        pins[f"finding: {finding.title}"] = finding_details(finding, readings)
    return pins


def claim_details(claim, found):
    """Return the pins of what a claim rests on, and of what it makes of the printed numbers."""
    pins = {
        "settings": settings_of(claim, "name", "rule", "title", "statement", *_PROSE),
        "exhibits": " ".join(found.exhibits),
    }
    for condition, in_print in zip(found.conditions, found.in_print, strict=False):
        outcomes = [f"{check.shown} {check.doubt}".strip() for check in in_print.checks]
        pins[condition.what] = f"share {condition.share}; in print {digest(outcomes)}"
        pins[f"{condition.what}: leads"] = summary([check.lead for check in in_print.checks])
    return pins


def finding_details(finding, readings):
    """Return the pins of the printed cells that a finding may cover, and of its quotation."""
    printed = readings.printed.all(finding.exhibits)
    covered = [
        position for position, number in enumerate(printed) if selects(finding.where, number.keys)
    ]
    pins = {
        "settings": settings_of(finding, "title", "text", "where", "quote"),
        "cells": _ranges(covered),
    }
    if finding.quote:
        pins["quotation"] = finding.quote(readings)
        pins["quotation if print is 1, described 2, reconstructed 3"] = finding.quote(
            Readings(
                _all_equal_to(1, readings.printed),
                _all_equal_to(2, readings.described),
                _all_equal_to(3, readings.reconstructed),
            )
        )
    return pins


def _all_equal_to(value, numbers):
    """Give every number one value, since at a tiny size two readings may happen to agree."""
    by_exhibit = {}
    for name, listed in numbers.by_exhibit.items():
        by_exhibit[name] = [replace(number, value=value) for number in listed]
    return replace(numbers, by_exhibit=by_exhibit)


def _readings_with_pinned_values(paper):
    """Return the paper's numbers with the values in tests/pins, which no processor can move."""
    judged = pinning.judged(paper)
    cells = {}
    for name, computed_cells in judged.cells.items():
        values = [value for _, _, value, *_ in pinning.read_pins(paper, name)]
        pairs = zip(computed_cells, values, strict=True)
        cells[name] = [replace(cell, value=value) for cell, value in pairs]
    return replace(judged, cells=cells).readings


def invented_pins(paper):
    """Return the pins of what the exhibits yield on fixed shocks and invented series."""
    pins = {}
    for name, exhibit in pinning.exhibits(paper).items():
        if isinstance(exhibit, Table):
            pins[name] = cell_details(pinning.table_cells(paper, name))
        else:
            pins[name] = figure_details(exhibit, pinning.figure_numbers(paper, name))
    with invented_sources():
        return pins | rejection_details(paper, _no_downloads())


@cache
def empirical_results(paper, name, downloads):
    """Return what an exhibit yields with these downloads."""
    exhibit = pinning.exhibits(paper)[name]
    return computed(exhibit, Path(_EMPTY_FOLDER.name), pinning.SCALE, downloads)


def empirical_pins(paper, downloads):
    """Return the pins of the exhibits that read data, and that can do with these downloads."""
    pins = {}
    for name, exhibit in pinning.exhibits(paper).items():
        if not exhibit.sources:
            continue
        try:
            results = empirical_results(paper, name, downloads)
        except MissingSourceError:
            continue
        pins[name] = result_details(exhibit, results)
        if isinstance(exhibit, Table):
            values = [cell.value for cell in _only(Cell, results)]
            pins[name]["values"] = summary(np.minimum(values, _UNDETERMINED_ERROR))
    return pins


def fallback_pins(paper):
    """Return the pins of what the exhibits yield without any download."""
    return empirical_pins(paper, _no_downloads())


def real_pins(paper, downloads):
    """Return the pins of what the exhibits and the rejections make of the real data."""
    return empirical_pins(paper, downloads) | rejection_details(paper, downloads)


def _no_downloads():
    return Downloads(Path(_EMPTY_FOLDER.name), [])


WITHOUT_MIRROR = {"declared": declared_pins, "invented": invented_pins, "fallback": fallback_pins}


def read_pins(paper, kind):
    return json.loads((PINS / paper / f"{kind}.json").read_text(encoding="utf-8"))


def _write(paper, kind, pins):
    text = json.dumps(pins, indent=1, ensure_ascii=False)
    # A summary's three numbers go on one line.
    text = re.sub(r"\[\n\s+(\S+)\n\s+(\S+)\n\s+(\S+)\n\s+\]", r"[\1 \2 \3]", text)
    (PINS / paper).mkdir(parents=True, exist_ok=True)
    (PINS / paper / f"{kind}.json").write_text(f"{text}\n", encoding="utf-8")


def renew():
    for paper in PAPERS:
        for kind, pins_of in WITHOUT_MIRROR.items():
            _write(paper, kind, pins_of(paper))
    mirror = os.environ.get("NLROOT_DATA_MIRROR")
    if not mirror:
        print("The pins on real data were not renewed, because NLROOT_DATA_MIRROR is not set.")
        return
    downloads = Downloads(Path(mirror).resolve(), read_sources(ROOT / "data/sources.csv").values())
    for paper in PAPERS:
        _write(paper, "real", real_pins(paper, downloads))


if __name__ == "__main__":
    renew()
