"""The real workflow, on the first paper at a small scale."""

import csv
import json
import re
import shutil
import subprocess
import sys

import pytest
from project import Project, jobs

from nlroot.support.csv_files import read_csv

TABLE1 = "results/kss2003/table1.csv"


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("finished"))
    return project, project.run(cores=8)


def test_offline_the_run_finishes_and_says_what_is_missing(finished):
    project, output = finished
    with (project / "results/comparison.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert len({(row["table"], row["cell"]) for row in rows}) == 931
    assert all(row["note"] for row in rows if row["verdict"] != "match")
    assert "plm/Parity" in (project / "results/kss2003/table5.tex").read_text()
    assert (project / "figures/kss2003/figure4.pdf").read_bytes().startswith(b"%PDF")
    closing = "\n".join(output.splitlines()[-30:])
    for expected in ("Scale 0.02", "fred_TB3MS.csv: offline", "NLROOT_DATA_MIRROR"):
        assert expected in closing


def test_claims_findings_and_departures_are_written_and_a_fallback_decides_nothing(finished):
    project, output = finished
    claims = {row["claim"]: row for row in read_csv(project / "results/claims.csv")}
    assert list(claims["holds_size"]) == [
        "paper",
        "claim",
        "where",
        "statement",
        "verdict",
        "evidence",
    ]
    assert (claims["holds_size"]["verdict"], claims["exchange_rates"]["verdict"]) == (
        "holds",
        "cannot_tell",
    )
    differing = [
        r for r in read_csv(project / "results/comparison.csv") if r["verdict"] == "differs"
    ]
    assert {(r["table"], r["cell"]) for r in read_csv(project / "results/findings.csv")} == {
        (r["table"], r["cell"]) for r in differing
    }
    (eg,) = (
        r for r in read_csv(project / "results/departures.csv") if r["departure"] == "eg_as_run"
    )
    assert (eg["reading"], eg["chosen_by_fit"], eg["exhibits"]) == (
        "reconstructed",
        "yes",
        "table2 table3 table4",
    )
    for path in ("results/kss2003/table3.tex", "results/report.html"):
        assert "never rejects if the raw series keeps its sign" in (project / path).read_text(
            "utf-8"
        )
    assert "cannot_tell" in output


def test_the_record_refuses_a_partial_run(finished):
    command = [sys.executable, "-m", "nlroot.pipeline.refresh_docs"]
    done = subprocess.run(command, cwd=finished[0].folder, capture_output=True, text=True)
    assert "the record needs a run that includes abg2011" in done.stderr
    assert not (finished[0] / "record").exists()


def test_each_job_ran_under_the_rule_of_its_stage(finished):
    pattern = r"rule (\w+):\n(?:    .*\n)*?    log: logs/(?:simulate|application)/([\w.]+)"
    rules = {name: rule for rule, name in re.findall(pattern, finished[1])}
    assert rules["kss2003.table1"] == "simulate_critical_values"
    assert rules["kss2003.table3"] == "simulate_size_power"
    assert rules["kss2003.theorem2_1"] == "simulate_theorems"
    assert rules["kss2003"] == "run_application"


def test_the_released_name_of_the_simulation_rule_stands_for_every_stage(finished):
    project, first_output = finished
    options = ("--forcerun", "simulate", "--set-resources", "simulate:runtime=77")
    output = project.run("--dry-run", *options)
    simulations = jobs(output, "simulate")
    assert simulations == jobs(first_output, "simulate")
    assert len(re.findall("resources: .*runtime=77", output)) == len(simulations)


def test_snakemakes_report_lists_the_outputs_by_paper_and_stage(finished, tmp_path):
    finished[0].run("--report", str(tmp_path / "page.html"))
    page = (tmp_path / "page.html").read_text(encoding="utf-8")

    def variable(name):
        return json.JSONDecoder().raw_decode(page.rpartition(f"var {name} = ")[2])[0]

    paper = variable("categories")["Kapetanios, Shin and Snell (2003)"]
    assert "results/kss2003/table1.tex" in paper["Critical values"]
    assert "figures/kss2003/figure1.png" in paper["Empirical applications"]
    assert "results/report.html" in variable("categories")["Verdicts"]["All papers"]
    labels = variable("results")["results/kss2003/table1.tex"]["labels"]
    assert labels["Caption"] == "Asymptotic critical values of tNL"


def test_a_quiet_run_on_one_core_gives_the_same_bytes_as_eight(finished, project):
    done = project.nlroot("run", "--cores", "1")
    assert len(done.stderr.splitlines()) < 25
    assert done.stderr.endswith("The report is results/report.html.\n")
    assert project.csv_files() == finished[0].csv_files()
    assert "Nothing to be done" in project.nlroot("run").stderr


def test_data_that_arrive_later_redo_only_what_uses_them(finished, mirror, tmp_path):
    project = Project(tmp_path)
    shutil.copytree(finished[0].folder, tmp_path, dirs_exist_ok=True)
    output = project.run("--config", f"data_mirror={mirror}")
    assert jobs(output, "table") == {"kss2003/table5", "kss2003/footnote12"}
    assert len(jobs(output, "figure")) == 4
    assert not jobs(output, "simulate")
    assert "Missing data" not in output
    assert "plm/Parity" not in (project / "results/kss2003/table5.tex").read_text()
    assert "Nothing to be done" in project.run()


def test_a_changed_grid_reruns_its_own_experiment_alone(finished):
    output = finished[0].run("--dry-run", "--config", "kss2003={table2: {rho: [0.3]}}")
    assert {job.split("/")[0] for job in jobs(output, "simulate")} == {"kss2003.table2"}
    assert jobs(output, "table") == {"kss2003/table2"}


def test_edits_rerun_what_depends_on_them_with_the_new_code(project):
    def five_percent_point():
        with (project / TABLE1).open() as stream:
            return float(list(csv.DictReader(stream))[1]["value"])

    project.own_sources()
    project.run(TABLE1)
    before = five_percent_point()

    project.edit(
        "src/nlroot/replication/papers/kss2003/simulations.py", "Asymptotic critical", "Limiting"
    )
    output = project.run(TABLE1)
    assert not jobs(output, "simulate")
    assert "Limiting values" in (project / "results/kss2003/table1.tex").read_text()

    # The edited helper is compiled into kernels of another file, which Numba would not notice.
    helper = "src/nlroot/core/numerics/least_squares.py"
    project.edit(helper, "*= np.sqrt(squares[row])", "*= np.sqrt(squares[row]) / 2")
    assert jobs(project.run(TABLE1), "simulate")
    assert five_percent_point() == pytest.approx(before / 2)


def test_bad_input_stops_before_any_job(project):
    output = project.run("--config", "kss2003={table3: {theta: [-1]}}", succeeds=False)
    assert "kss2003.table3.theta = -1 is not admissible; allowed: a speed of" in output
    assert "Traceback" not in output
    assert not (project / "results").exists()
