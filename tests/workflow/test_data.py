"""Fetching through the real command, from a server on loopback that counts its requests."""

import hashlib
import re
import shutil

from checkout import ROOT
from project import Project, jobs

from nlroot.support.csv_files import read_csv

ONLINE = ("--config", "offline=false")
TABLE = "results/kss2003/table5.tex"


def served_project(folder, server, invented=False):
    """Returns a project whose sources are all at the server, with `invented` contents or none."""
    project = Project(folder)
    lines = ["file,url,sha256"]
    for source in read_csv(ROOT / "data/sources.csv"):
        file, checksum = source["file"], source["sha256"]
        if invented:
            server.files[file] = file.encode()
            checksum = hashlib.sha256(server.files[file]).hexdigest()
        lines.append(f"{file},{server.url(file)},{checksum}")
    (project / "data/sources.csv").write_text("\n".join(lines))
    return project


def test_a_dry_run_lists_the_jobs_of_its_targets_and_makes_no_request(tmp_path, server):
    project = served_project(tmp_path, server, invented=True)
    output = project.run("critical_values", "figures", "ks2006", "--dry-run", *ONLINE)
    assert server.requests == 0
    assert {path.name for path in (project / "data").iterdir()} == {"published", "sources.csv"}

    assert "fred_TB3MS.csv" in jobs(output, "fetch")
    tables = jobs(output, "table")
    of_selected_paper = {table for table in tables if table.startswith("kss2003")}
    assert of_selected_paper == {"kss2003/table1", "kss2003/footnote6"}
    assert {"ks2006/table3", "ks2006/table5"} <= tables
    assert len(jobs(output, "figure")) == 4


def test_a_summary_makes_no_request(tmp_path, server):
    project = served_project(tmp_path, server, invented=True)
    assert "data/downloads/fred_TB3MS.csv" in project.run(TABLE, "--summary", *ONLINE)
    assert server.requests == 0


def edges(names, arrows):
    return {(names[tail], names[head]) for tail, head in arrows}


def test_the_manual_has_todays_rule_graph_and_drawing_it_makes_no_request(tmp_path, server):
    project = served_project(tmp_path, server, invented=True)
    shutil.copy(ROOT / "config.yaml", tmp_path)
    graph = project.run("--rulegraph", *ONLINE)
    assert server.requests == 0
    rules = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    todays = edges(rules, re.findall(r"(\d+) -> (\d+)", graph))
    assert {("fetch", "run_application"), ("simulate_size_power", "table")} <= todays

    picture = (ROOT / "docs/rules.svg").read_text()
    boxes = dict(re.findall(r"<title>(\d+)</title>.*?>(\w+)</text>", picture, re.DOTALL))
    assert edges(boxes, re.findall(r"<title>(\d+)&#45;&gt;(\d+)<", picture)) == todays


def test_a_dry_run_in_the_folder_of_release_2_makes_no_request(tmp_path, server):
    project = served_project(tmp_path, server, invented=True)
    shutil.copy(ROOT / "tests/released/v2/Snakefile", tmp_path)
    shutil.copytree(ROOT / "tests/released/v2/workflow", tmp_path / "workflow", dirs_exist_ok=True)
    assert len(jobs(project.run(TABLE, "--dry-run", *ONLINE), "fetch")) == 9
    assert server.requests == 0


def test_no_command_deletes_the_only_copy_of_a_source(tmp_path, server):
    project = served_project(tmp_path, server, invented=True)
    assert "9 of the 9 source files are in" in project.run("data", *ONLINE)
    assert server.requests == 9

    # As in a folder that an earlier release filled, the downloads are now the only copies.
    shutil.rmtree(project / "data/store")
    project.run("data", "--delete-all-output")
    assert not list(tmp_path.glob("data/downloads/*"))
    assert "9 of the 9 source files are in" in project.run("data", "--forceall")
    assert (project / "data/downloads/fred_TB3MS.csv").read_text() == "fred_TB3MS.csv"
    assert server.requests == 9


def test_a_file_that_is_asked_for_by_its_path_must_arrive(tmp_path, server):
    project = served_project(tmp_path, server)
    server.files["fred_TB3MS.csv"] = b"1,3\n"
    output = project.run("data/downloads/fred_TB3MS.csv", *ONLINE, succeeds=False)
    assert "cannot fetch fred_TB3MS.csv" in output
    assert "wrong checksum" in output
    assert not list(tmp_path.glob("data/[ds]*/*"))


def test_a_bad_network_ends_with_the_table_and_the_next_run_tries_again(tmp_path, server, request):
    project = served_project(tmp_path, server)
    server.faults = ["portal", "busy 3600"] * 5
    output = project.run(TABLE, *ONLINE)
    assert "a web page came in its place" in output.partition("Missing data")[2]
    assert "plm/Parity" in (project / TABLE).read_text()
    assert not list(tmp_path.glob("data/downloads/*"))

    mirror = request.getfixturevalue("mirror")
    server.faults = []
    server.files = {path.name: path.read_bytes() for path in mirror.glob("*.*")}
    assert "Missing data" not in project.run(TABLE, *ONLINE)
    assert "plm/Parity" not in (project / TABLE).read_text()
    assert "Nothing to be done" in project.run(TABLE, *ONLINE)
