"""A correction in a folder's data/published reruns the tables that use it, and no others."""

import subprocess
import sys

from project import Project

from nlroot.support.csv_files import read_csv

TABLE1 = "data/published/kss2003/table1.csv"
TABLE5 = "data/published/kss2003/table5.csv"
USES_TABLE1 = "results/kss2003/table5.csv"
USES_NEITHER = "results/bbc2010/text4_4.csv"
USES_BOTH = "results/extensions/robustness.csv"
TARGETS = (USES_TABLE1, USES_NEITHER, USES_BOTH)

IMPORT_EVERYTHING = """
import importlib, pkgutil
import nlroot.replication
for module in pkgutil.walk_packages(nlroot.replication.__path__, "nlroot.replication."):
    importlib.import_module(module.name)
"""


def times_of_writing(project):
    return {target: (project / target).stat().st_mtime_ns for target in TARGETS}


def rebuilt(project, *targets):
    """Ask for these targets, and return those that were written again."""
    before = times_of_writing(project)
    project.run(*targets, cores=1)
    after = times_of_writing(project)
    return {target for target in TARGETS if after[target] != before[target]}


def kss_marks(project):
    """Return the marks that Table 5 gives to the values of KSS which miss the 5% level."""
    marks = set()
    for row in read_csv(project / USES_TABLE1):
        if row["test"] == "kss" and row["value"] and float(row["value"]) > -2.93:
            marks.add(row["mark"])
    return marks


def test_a_correction_reruns_its_tables_and_a_malformed_one_is_named(tmp_path):
    project = Project(tmp_path)
    project.run(*TARGETS, cores=1)
    assert "" in kss_marks(project)

    # Every statistic lies below this 10% value.
    project.edit(TABLE1, "2,0.1,kss,-2.66", "2,0.1,kss,9.99")
    assert rebuilt(project, *TARGETS) == {USES_TABLE1, USES_BOTH}
    assert kss_marks(project) == {"**"}

    project.edit(TABLE5, "-4.23,statistic,*", "-4.23,statistic,")
    assert rebuilt(project, USES_BOTH, USES_NEITHER) == {USES_BOTH}

    project.edit(TABLE1, "9.99", "")
    output = project.run(*TARGETS, succeeds=False)
    assert "table1.csv: row 9 has nothing in the column printed" in output
    assert "Traceback" not in output


def test_no_module_reads_a_printed_number_when_it_is_imported(tmp_path):
    # A module's constant would keep the number of whatever folder the process started in.
    project = Project(tmp_path)
    for file in (project / "data/published").rglob("*.csv"):
        file.write_text("")
    done = subprocess.run(
        [sys.executable, "-c", IMPORT_EVERYTHING],
        cwd=project.folder,
        env=project.environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
