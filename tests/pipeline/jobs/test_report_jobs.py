"""The jobs of the report and of its PDF, on an invented paper and with no real pdflatex."""

import shutil
import subprocess
from pathlib import Path

import pytest
from invented_paper import invented_part

from nlroot.errors import NlrootError
from nlroot.pipeline.jobs import report_job
from nlroot.pipeline.jobs.pdf_job import PdfJob
from nlroot.pipeline.jobs.report_job import ReportJob
from nlroot.pipeline.jobs.run_outputs import RunOutputs
from nlroot.support.csv_files import read_csv

SETTINGS = {"exhibits": {}, "titles": {}, "seed": 7, "scale": 1, "judgements": ""}


@pytest.fixture(autouse=True)
def two_papers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parts = [invented_part(tmp_path, name) for name in ("one", "two")]
    monkeypatch.setattr(RunOutputs, "parts", lambda self: parts)


def test_each_file_of_the_report_gets_its_own_content_on_all_papers(monkeypatch):
    def render(template, parts, seed, **context):
        return f"{template} on {len(parts)} papers with seed {seed}"

    monkeypatch.setattr(report_job, "render", render)
    files = ("html", "markdown", "claims", "findings", "departures")
    ReportJob(**SETTINGS).work(**{file: file for file in files})
    assert Path("html").read_text() == "report.html on 2 papers with seed 7"
    assert Path("markdown").read_text() == "scorecard.md on 2 papers with seed 7"
    for file, text in [
        ("claims", "KSS has more power."),
        ("findings", "The lira was revised"),
        ("departures", "DF has no constant"),
    ]:
        papers = [row["paper"] for row in read_csv(Path(file)) if text in row.values()]
        assert papers == ["one", "two"]


def pretend_pdflatex(monkeypatch, status=0, output=""):
    """Replaces pdflatex by a function that copies its source, and returns the commands it gets."""
    commands = []

    def run(command, **options):
        commands.append(command)
        scratch = command[command.index("-output-directory") + 1]
        shutil.copy(command[-1], Path(scratch, "report.pdf"))
        return subprocess.CompletedProcess(command, status, output)

    monkeypatch.setattr(shutil, "which", {"pdflatex": "somewhere"}.get)
    monkeypatch.setattr(subprocess, "run", run)
    return commands


def test_pdflatex_asks_nothing_runs_no_command_and_leaves_only_the_pdf(monkeypatch):
    commands = pretend_pdflatex(monkeypatch)
    PdfJob(**SETTINGS).work("out.pdf")
    (command,) = commands
    assert {"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"} <= set(command)
    assert not Path(command[-1]).parent.exists()
    source = Path("out.pdf").read_text(encoding="utf-8")
    assert "seed 7" in source
    assert "results/two/table1.tex" in source


def test_a_failure_of_pdflatex_shows_the_end_of_its_output(monkeypatch):
    pretend_pdflatex(monkeypatch, status=1, output="Start." + "x" * 5000 + "Undefined.")
    with pytest.raises(NlrootError, match=r"pdflatex failed:\nx{1000,2000}Undefined\.$"):
        PdfJob(**SETTINGS).work("out.pdf")
    assert not Path("out.pdf").exists()


def test_without_pdflatex_the_error_points_to_the_html_report(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda program: None)
    with pytest.raises(NlrootError, match=r"needs pdflatex .* results/report\.html"):
        PdfJob(**SETTINGS).work("out.pdf")
