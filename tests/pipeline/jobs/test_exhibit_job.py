"""What the job of a table or figure reads, and what it hands on to be typeset or drawn."""

import hashlib
import json
from dataclasses import dataclass, replace
from pathlib import Path
from unittest.mock import Mock

import matplotlib
import numpy as np
import pandas as pd
import pytest
from invented_paper import NO_CONSTANT

from nlroot.datasets.sources import Source
from nlroot.io import plot_style
from nlroot.montecarlo.chunks import write_chunk
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.pipeline.jobs.application_job import ApplicationJob
from nlroot.pipeline.jobs.computed import read_computed
from nlroot.pipeline.jobs.figure_job import FigureJob
from nlroot.pipeline.jobs.table_job import TableJob
from nlroot.replication.exhibits.cells import Cell, Note, read_cells, write_cells
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart, DotPlot, HeatMap
from nlroot.support.files import write_text

SOURCE = Source("us_prices.csv", "", "0" * 64)
CHART = Chart("t", "", "")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@dataclass(frozen=True)
class Ones:
    values: int = 10**9  # so dear that each block is a chunk

    def run(self, draws):
        return {"one": np.ones(draws.count)}


EXPERIMENT = Experiment("ones", (Point({"T": 50}, Ones()),), replications=60, block=20)


def counts(inputs):
    (point,) = inputs.simulation.points
    yield Cell({"T": 50, "test": "count"}, inputs.simulation.values(point, "one").sum())
    yield Cell({"T": 50, "test": "scale"}, inputs.scale)


def two_cells_and_then_data(inputs):
    yield Cell({"T": 50.0, "test": "kss"}, 1)
    yield Cell({"T": 100, "test": "kss"}, 2, reading="reconstructed")
    inputs.downloads.path(SOURCE.file)


def from_table(inputs):
    yield pd.DataFrame({"t": [1], "value": [inputs.tables["table1"][0].value]})
    yield pd.DataFrame({"t": [2], "value": [4.0]})


def from_data(inputs):
    yield pd.read_csv(inputs.downloads.path(SOURCE.file))


def last_point(numbers):
    return CHART, numbers.loc[[1]]


TABLE = Table("table1", "Power", compute=two_cells_and_then_data, layout=Layout(("T",), ("test",)))
FIGURE = Figure("figure1", "Rates", compute=from_table, picture=CHART, tables=("table1",))


def make_table(table, sources=()):
    TableJob("mine", table, 7, 0.5, sources).work("out.csv", "out.tex", "out.json")
    return read_cells(Path("out.csv")), json.loads(Path("out.json").read_text())


def test_the_inputs_are_the_chunks_the_available_sources_and_the_files_and_tables_named():
    sources = (SOURCE.file, "absent.csv")
    figure = replace(FIGURE, experiments=(EXPERIMENT,), sources=sources, files=("own.csv",))
    assert FigureJob("mine", figure, 7, 0.5, (SOURCE,)).files() == [
        f"results/chunks/ones/{EXPERIMENT.identity}-seed7/0-20.npz",
        f"results/chunks/ones/{EXPERIMENT.identity}-seed7/20-30.npz",
        "data/downloads/us_prices.csv",
        "own.csv",
        "results/mine/table1.csv",
    ]


def test_a_table_reads_all_its_chunks_redoes_a_damaged_one_and_records_them():
    table = replace(TABLE, compute=counts, experiments=(EXPERIMENT,))
    first, second = map(Path, TableJob("mine", table, 7, 0.5, ()).files())
    write_chunk(first, EXPERIMENT, 7, range(20))
    second.write_text("damaged")
    cells, record = make_table(table)
    assert [cell.value for cell in cells] == [30, 0.5]
    assert record["notes"] == []
    assert record["simulations"] == {"ones": EXPERIMENT.identity}
    made_with = {name: versions["numpy"] for name, versions in record["chunks"]["ones"].items()}
    assert made_with == {"0-20.npz": np.__version__, "20-30.npz": np.__version__}


def test_a_late_failure_of_a_download_leaves_the_remaining_printed_cells_without_data():
    write_text(Path("data/downloads", SOURCE.file), "")
    write_text(Path("data/published/index.csv"), "paper,table,replications\nmine,table1,\n")
    printed = "T,test,printed,unit,mark,flag,note\n50,kss,1,statistic,,,\n100,kss,2,statistic,,,\n"
    write_text(Path("data/published/mine/table1.csv"), printed)
    cells, record = make_table(replace(TABLE, sources=(SOURCE.file, "b.csv")), (SOURCE,))
    assert [(cell.keys["T"], cell.reading, cell.basis) for cell in cells] == [
        ("50", "described", "data"),
        ("100", "reconstructed", "data"),
        ("100", "described", "no_data"),
    ]
    assert cells[-1].note == "This run could not have us_prices.csv, b.csv"
    assert record["data"] == {}


def awkward_cells(inputs):
    size = inputs.downloads.path(SOURCE.file).stat().st_size
    yield Cell({"T": "1.00", "test": "=é"}, np.int64(size), mark="*", stand_in="substitute")
    yield Cell({"T": 1.0, "test": "b"}, np.float64(1 / 3), basis="bootstrap", replications=20)
    yield Cell({"T": 1.0, "test": "c"}, np.inf, reading="reconstructed", note="a\nb")
    yield Cell({"T": 1.0, "test": "d"})
    yield Note("From the run.")


def awkward_numbers(inputs):
    yield pd.DataFrame({"t": [1, 2], "series": ["007", "NA"], "value": [0.1, np.nan]})
    yield pd.DataFrame({"t": [3], "value": [1e-300], "kept": [True]})


def test_an_applications_table_is_the_same_by_way_of_its_stored_results():
    source = replace(SOURCE, sha256=hashlib.sha256(b"1").hexdigest())
    write_text(Path("data/downloads", source.file), "1")
    sources = (source.file, "absent.csv")
    table = replace(TABLE, compute=awkward_cells, sources=sources, note="Declared.", printed=False)
    direct = TableJob("mine", table, 7, 1, (source,))
    direct.work("direct.csv", "direct.tex", "direct.json")

    ApplicationJob("mine", table, 7, 1, (source,)).work("application.json")
    Path("data/downloads", source.file).unlink()
    staged = replace(direct, application="application.json")
    assert staged.files() == ["application.json"]
    staged.work("staged.csv", "staged.tex", "staged.json")
    for suffix in ("csv", "tex"):
        assert Path(f"staged.{suffix}").read_bytes() == Path(f"direct.{suffix}").read_bytes()
    record = json.loads(Path("staged.json").read_text())
    assert record["data"] == {source.file: source.sha256}
    assert record["notes"] == ["Declared.", "From the run.", "This run could not have absent.csv."]


def test_an_applications_plotted_numbers_are_stored_with_their_types():
    job = ApplicationJob("mine", replace(FIGURE, compute=awkward_numbers, tables=()), 7, 1, ())
    job.work("application.json")
    stored = read_computed(Path("application.json")).numbers
    pd.testing.assert_frame_equal(stored, job.compute().numbers, check_exact=True)


def test_a_failed_download_reruns_a_job_but_leaves_the_hash_in_its_record():
    undisturbed = TableJob("mine", replace(TABLE, printed=False), 7, 1, ())
    after_failure = replace(undisturbed, failed_downloads=("it timed out",))
    assert after_failure.identity != undisturbed.identity
    after_failure.work("out.csv", "out.tex", "out.json")
    assert json.loads(Path("out.json").read_text())["source_hash"] == undisturbed.identity


def test_the_latex_has_the_caption_label_notes_and_departures():
    make_table(replace(TABLE, note="In percent.", departures=(NO_CONSTANT,)))
    latex = Path("out.tex").read_text()
    for part in (r"\caption{Power", r"\label{tab:mine-table1", "In percent.", NO_CONSTANT.ours):
        assert part in latex


@pytest.fixture
def drawing(monkeypatch):
    """Returns a record of the calls that would draw and save a figure."""
    calls = Mock()
    for name in ("line_chart", "dot_plot", "heat_map"):
        monkeypatch.setattr(f"nlroot.replication.report.drawing.{name}", getattr(calls, name))
    for name in ("no_data", "add_note", "save"):
        monkeypatch.setattr(plot_style, name, getattr(calls, name))
    write_cells(Path("results/mine/table1.csv"), [Cell({"T": 50}, 3.0)])
    return calls


def make_figure(**changes):
    job = FigureJob("mine", replace(FIGURE, **changes), 7, 1, ())
    job.work("out.pdf", "out.png", "out.csv", "out.json")
    return Path("out.csv").read_text()


@pytest.mark.parametrize(
    ("picture", "function"),
    [
        (CHART, "line_chart"),
        (HeatMap("", "", ""), "heat_map"),
        (DotPlot("", "", "", "", "", {}), "dot_plot"),
    ],
)
def test_each_kind_of_picture_is_drawn_and_saved_in_both_formats(drawing, picture, function):
    make_figure(picture=picture)
    draw = getattr(drawing, function)
    assert draw.call_args.args[0] == picture
    assert draw.call_args.args[1]["value"].to_dict() == {0: 3, 1: 4}
    saved = [call.args for call in drawing.save.call_args_list]
    assert saved == [(draw.return_value, Path("out.pdf")), (draw.return_value, Path("out.png"))]


def test_a_picture_may_choose_what_is_drawn_but_all_numbers_are_saved(drawing):
    assert make_figure(picture=last_point) == "t,value\n1,3.0\n2,4.0\n"
    picture, numbers = drawing.line_chart.call_args.args
    assert (picture, list(numbers["value"])) == (CHART, [4])


def test_a_figure_is_saved_in_the_common_style(drawing):
    resolutions = []
    drawing.save.side_effect = lambda *_: resolutions.append(matplotlib.rcParams["savefig.dpi"])
    make_figure()
    assert resolutions == [plot_style.STYLE["savefig.dpi"]] * 2


def test_a_figure_without_data_says_so_and_plain_text_in_its_notes_stays_text(drawing):
    departure = replace(NO_CONSTANT, ours="prices in US$")
    saved = make_figure(compute=from_data, sources=("US$.csv",), departures=(departure,))
    assert saved == "value\n"
    drawing.add_note.assert_called_once_with(
        drawing.no_data.return_value,
        r"This run could not have US\$.csv. "
        r"Contradicts the text, and is our inference: prices in US\$ (best fit of 3, plausible).",
    )
