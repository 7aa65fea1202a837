"""The record that says where each table and figure came from."""

import hashlib
import json
import platform
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from nlroot.datasets.sources import Source
from nlroot.pipeline.jobs.figure_job import FigureJob
from nlroot.pipeline.jobs.table_job import TableJob
from nlroot.replication.exhibits.cells import Cell, Note, read_cells
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart

PRICES = b"1,2,3\n"
SOURCE = Source("prices.csv", "", hashlib.sha256(PRICES).hexdigest())


def sizes(inputs):
    yield Cell({"series": "seed", "quantity": "size"}, inputs.seed)
    yield Note("Said twice.")
    yield Note("Said twice.")
    yield Cell(
        {"series": "prices", "quantity": "size"}, inputs.downloads.path("prices.csv").stat().st_size
    )


def levels(inputs):
    yield pd.DataFrame({"t": [1, 2], "value": [0.5, 0.25]})
    yield pd.DataFrame({"t": [3], "value": [0.125]})


TABLE = Table(
    "sizes",
    "The sizes",
    compute=sizes,
    layout=Layout(("series",), ("quantity",)),
    note="Declared.",
    sources=("prices.csv",),
    files=("own.csv",),
    printed=False,
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data/downloads").mkdir(parents=True)
    Path("data/downloads/prices.csv").write_bytes(PRICES)
    Path("own.csv").write_bytes(b"4,5\n")


def table_record(sources):
    job = TableJob("mine", TABLE, 7, scale=0.5, sources=sources)
    job.work(csv="sizes.csv", tex="sizes.tex", record="sizes.json")
    record = json.loads(Path("sizes.json").read_text())
    assert record.pop("source_hash") == job.identity
    return record


def test_a_tables_record_has_its_notes_settings_checksums_and_versions():
    record = table_record((SOURCE,))
    versions = record.pop("versions")
    assert record == {
        "format": 1,
        "caption": "The sizes",
        "notes": ["Declared.", "Said twice."],
        "seed": 7,
        "scale": 0.5,
        "simulations": {},
        "chunks": {},
        "data": {"prices.csv": SOURCE.sha256, "own.csv": hashlib.sha256(b"4,5\n").hexdigest()},
    }
    assert versions["python"] == platform.python_version()
    assert (versions["numpy"], versions["pandas"]) == (np.__version__, pd.__version__)
    assert [cell.value for cell in read_cells(Path("sizes.csv"))] == [7, 6]


def test_a_source_that_the_run_lacked_is_in_the_notes_and_not_among_the_data():
    record = table_record(())
    assert record["notes"][-1] == "This run could not have prices.csv."
    assert list(record["data"]) == ["own.csv"]
    assert [cell.value for cell in read_cells(Path("sizes.csv"))] == [7]


def test_a_figure_saves_its_numbers_and_records_its_departures():
    burn_in = Departure(name="burn_in", kind="open", where="", text="", ours="a burn-in", why="")
    figure = Figure(
        "levels", "Levels", compute=levels, picture=Chart("t", "", ""), departures=(burn_in,)
    )
    job = FigureJob("mine", figure, 7, scale=1, sources=())
    job.work(pdf="levels.pdf", png="levels.png", csv="levels.csv", record="levels.json")
    assert Path("levels.csv").read_text() == "t,value\n1,0.5\n2,0.25\n3,0.125\n"
    record = json.loads(Path("levels.json").read_text())
    assert record["notes"] == ["Left open by the text: a burn-in."]
