"""A job leaves no output that was made by other code than it was planned with."""

import pickle
from dataclasses import dataclass
from pathlib import Path

import pytest

from nlroot import fingerprint
from nlroot.fingerprint import EditedError
from nlroot.pipeline.jobs.job import Job


@dataclass(frozen=True)
class Writing(Job):
    text: str

    def work(self, csv, tex, unwritten=""):
        Path(csv).write_text(self.text)
        Path(tex).write_text(self.text.upper())


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_job_gets_its_outputs_by_name():
    Writing("new").run(tex="table.tex", csv="table.csv")
    assert Path("table.csv").read_text() == "new"
    assert Path("table.tex").read_text() == "NEW"


def test_after_an_edit_the_work_is_not_started(monkeypatch):
    Path("table.csv").write_text("old")
    monkeypatch.setattr(fingerprint, "any_edited_by_now", lambda: True)
    with pytest.raises(EditedError):
        Writing("new").run(csv="table.csv", tex="table.tex")
    assert Path("table.csv").read_text() == "old"


def test_an_edit_during_the_work_removes_every_output(monkeypatch, tmp_path):
    monkeypatch.setattr(fingerprint, "any_edited_by_now", Path("table.csv").exists)
    with pytest.raises(EditedError):
        Writing("new").run(csv="table.csv", unwritten="table.json", tex="table.tex")
    assert list(tmp_path.iterdir()) == []


def test_a_worker_with_other_packages_refuses_the_job(monkeypatch):
    sent = pickle.dumps(Writing("new"))
    monkeypatch.setattr(fingerprint, "versions", lambda packages: {"numpy": "0.1"})
    received = pickle.loads(sent)
    assert received == Writing("new")
    with pytest.raises(EditedError):
        received.run(csv="table.csv", tex="table.tex")
