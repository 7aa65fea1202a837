"""What each release stored still opens: a folder from `nlroot init`, with its results.

The folder of release 2 ran an experiment with a user's own functions. Since it ran no paper, its
`record` holds a few rows of that release's claims, comparison, departures and findings.
"""

import json
import shutil
from contextlib import ExitStack
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from checkout import ROOT
from click.testing import CliRunner
from project import Project, jobs

from nlroot.cli.main import main
from nlroot.montecarlo.chunks import Simulation
from nlroot.replication.exhibits.cells import read_cells
from nlroot.support.csv_files import read_csv

V1 = ROOT / "tests/released/v1"

V2 = ROOT / "tests/released/v2"


def released_project(release, tmp_path):
    """Returns a copy of a release's folder, with today's printed numbers added."""
    project = Project(tmp_path)
    for name in ("workflow", "profiles", "examples"):
        shutil.rmtree(project / name)
    shutil.copytree(release, tmp_path, dirs_exist_ok=True)
    return project


@pytest.fixture
def folder(tmp_path):
    return released_project(V1, tmp_path)


def test_its_chunks_and_cells_are_read():
    (path,) = V1.glob("results/chunks/*/*/*.npz")
    record = json.loads((V1 / "results/provenance/tables/ks2006/footnote8.json").read_text())
    experiment = SimpleNamespace(identity=record["simulations"]["ks2006.footnote8"])
    with ExitStack() as files:
        values = Simulation(experiment, [path], files).values(
            SimpleNamespace(label=""), "w_bgg.case1"
        )
    cells = read_cells(V1 / "results/ks2006/footnote8.csv")
    assert (len(values), len(cells), cells[0].stand_in) == (cells[0].replications, 6, "")


def test_its_workflow_runs_and_gets_the_new_outputs(folder):
    # Each job of this release starts a Python, so one of each kind must do.
    outputs = ("results/ks2006/footnote8.csv", "results/ks2006/table5.csv", "results/claims.csv")
    arguments = (*outputs, "figures/bbc2010/figure2.png", "--config", "scale=0.02", "papers=[]")
    assert "nlroot init --upgrade" in folder.run(*arguments)
    before = folder.csv_files()
    assert before.keys() >= {*outputs, "figures/bbc2010/figure2.csv"}

    assert "before-upgrade-1" in folder.nlroot("init", "--upgrade", ".").stdout
    for kept, original in (("config.yaml",) * 2, ("before-upgrade-1/Snakefile", "Snakefile")):
        assert (folder / kept).read_bytes() == (V1 / original).read_bytes()
    assert "Removed 1 superseded" in folder.nlroot("prune", "--yes").stdout
    output = folder.run(*arguments)
    assert not jobs(output, "simulate")
    assert "--upgrade" not in output
    assert folder.csv_files() == before


def test_its_list_of_sources_is_completed(folder, mirror):
    output = folder.run(
        "--dry-run", "results/bbc2010/table5.csv", "--config", f"data_mirror={mirror}"
    )
    assert "ons_cdko.csv" in jobs(output, "fetch")


def simulations_of(folder):
    """Returns the identity of each simulation behind the table of release 2's experiment."""
    record = folder / "results/provenance/tables/extensions/mine.json"
    return json.loads(record.read_text())["simulations"]


@pytest.mark.parametrize(
    ("name", "count", "columns"),
    [("experiments.mine", 100, 6), ("experiments.mine.null", 200, 2)],
)
def test_every_column_of_release_2s_chunks_is_read(name, count, columns):
    (path,) = V2.glob(f"results/chunks/{name}/*/*.npz")
    with np.load(path) as archive:
        stored = {key: archive[key] for key in archive if key != "header"}
    assert len(stored) == columns
    experiment = SimpleNamespace(identity=simulations_of(V2)[name])
    with ExitStack() as files:
        simulation = Simulation(experiment, [path], files)
        assert simulation.versions[path.name]["numba"] == "0.68.1"
        for key, expected in stored.items():
            label, column = key.split("/")
            values = simulation.values(SimpleNamespace(label=label), column)
            assert len(values) == count
            np.testing.assert_array_equal(values, expected)


def test_release_2s_cells_are_read():
    cells = read_cells(V2 / "results/extensions/mine.csv")
    assert [cell.value for cell in cells] == [4, 3, 69, 96, 17, 13]
    last = cells[-1]
    assert last.keys == {
        "process": "damped",
        "T": "40",
        "alpha": "0.05",
        "test": "reversion",
        "varied": "weight=0.9",
        "weight": "0.9",
    }
    assert (last.basis, last.reading, last.std_error) == (
        "simulated",
        "described",
        5.225897052181568,
    )
    assert (last.replications, last.failed, last.full_replications) == (100, 0, 100)


def test_every_csv_file_of_release_2_is_read_whole():
    files = sorted(V2.rglob("*.csv"))
    assert len(files) == 13
    for path in files:
        expected = pd.read_csv(path, dtype=str, keep_default_na=False)
        assert read_csv(path) == expected.to_dict("records")


def test_release_2s_comparison_is_shown():
    comparison = V2 / "record/comparison.csv"
    arguments = ["diff", "ks2006", "footnote8", "--comparison", str(comparison)]
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == 0
    for row in read_csv(comparison):
        assert row["published"] in result.output


def test_release_2s_workflow_runs_again_and_is_upgraded_and_pruned(tmp_path):
    project = released_project(V2, tmp_path)
    outputs = project.csv_files()
    for path in outputs:
        (project / path).unlink()
    # A chunk's identity hashes the code. Forcing makes the chunks anew whether or not it changed.
    project.run("--forceall", cores=1)
    assert project.csv_files().keys() == outputs.keys()
    for path in outputs:
        again, before = pd.read_csv(project / path), pd.read_csv(V2 / path)
        pd.testing.assert_frame_equal(again, before, rtol=1e-9)

    edited = (V2 / "Snakefile").read_text() + "# A user's remark.\n"
    (project / "Snakefile").write_text(edited)
    assert CliRunner().invoke(main, ["init", "--upgrade", str(tmp_path)]).exit_code == 0
    assert (project / "Snakefile").read_bytes() == (ROOT / "Snakefile").read_bytes()
    assert (project / "before-upgrade-1/Snakefile").read_text() == edited
    for own in ("config.yaml", "mine.py"):
        assert (project / own).read_bytes() == (V2 / own).read_bytes()

    (stored,) = V2.glob("results/chunks/experiments.mine/*")
    shutil.copytree(stored, project / "results/chunks/experiments.mine/0123456789abcdef-seed7")
    assert project.nlroot("prune", "--yes").returncode == 0
    kept = {path.name for path in tmp_path.glob("results/chunks/*/*")}
    assert kept == {f"{identity}-seed7" for identity in simulations_of(tmp_path).values()}
