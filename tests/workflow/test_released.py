"""What release 1 stored still opens: a folder from `nlroot init`, with its results."""

import json
import shutil
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from harness import ROOT, Project, jobs

from nlroot.csv_files import read_csv
from nlroot.exhibits.cells import read_cells
from nlroot.montecarlo.chunks import Simulation

V1 = ROOT / "tests/released/v1"


@pytest.fixture
def folder(tmp_path):
    project = Project(tmp_path)
    for name in ("workflow", "profiles", "examples"):
        shutil.rmtree(project / name)
    shutil.copytree(V1, tmp_path, dirs_exist_ok=True)
    return project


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
    output = folder.run("--config", "scale=0.02", "papers=ks2006")
    assert {row["paper"] for row in read_csv(folder / "results/claims.csv")} == {"ks2006"}
    assert "nlroot init --upgrade" in output

    before = folder.csv_files()
    assert "before-upgrade-1" in folder.nlroot("init", "--upgrade", ".").stdout
    for kept, original in (("config.yaml",) * 2, ("before-upgrade-1/Snakefile", "Snakefile")):
        assert (folder / kept).read_bytes() == (V1 / original).read_bytes()
    assert "Removed 1 superseded" in folder.nlroot("prune").stdout
    output = folder.run("--config", "scale=0.02", "papers=ks2006")
    assert not jobs(output, "simulate")
    assert "--upgrade" not in output
    assert folder.csv_files() == before


def test_its_list_of_sources_is_completed(folder, mirror):
    output = folder.run(
        "--dry-run", "results/bbc2010/table5.csv", "--config", f"data_mirror={mirror}"
    )
    assert "ons_cdko.csv" in jobs(output, "fetch")
