"""What `nlroot init` writes, and what it says of an upgrade, with the files that are shipped."""

import shutil

import pytest
from checkout import ROOT
from command_line import run

EDITED = "  (edited by you)"
CORRECTED = "data/published/kss2003/table1.csv"


@pytest.fixture(autouse=True)
def quick_writes(monkeypatch):
    monkeypatch.setattr("os.fsync", lambda descriptor: None)  # these many files need not last


def listed(output, heading):
    """Return the indented lines under a heading."""
    lines = []
    for line in output.partition(heading)[2].splitlines()[1:]:
        if not line.startswith("  "):
            break
        lines.append(line.strip())
    return lines


def append_line(path):
    path.write_bytes(path.read_bytes() + b"# mine\n")


def test_init_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert (tmp_path / "new" / CORRECTED).is_file()
    (tmp_path / "new/config.yaml").write_text("mine")
    assert "exists already" in run("init", tmp_path / "new").stderr
    assert (tmp_path / "new/config.yaml").read_text() == "mine"


def test_an_upgrade_mentions_the_shipped_configuration_only_if_the_users_differs(tmp_path):
    run("init", tmp_path)
    assert run("init", tmp_path, "--upgrade").stdout == "It is up to date.\n"
    append_line(tmp_path / "config.yaml")
    assert "Compare it with config.shipped.yaml" in run("init", tmp_path, "--upgrade").stdout


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
@pytest.mark.parametrize("release", ["v1", "v2"])
def test_a_releases_files_are_named_and_only_the_edited_ones_marked(tmp_path, release, line_end):
    shutil.copytree(ROOT / "tests/released" / release, tmp_path, dirs_exist_ok=True)
    shutil.copytree(ROOT / "data/published", tmp_path / "data/published")
    append_line(tmp_path / "data/sources.csv")
    append_line(tmp_path / CORRECTED)
    for path in [tmp_path / "Snakefile", *tmp_path.rglob("*.smk"), *tmp_path.rglob("*.csv")]:
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", line_end))

    output = run("init", tmp_path, "--upgrade").stdout
    replaced = listed(output, "Replaced:")
    marked = {line for line in replaced if "edited" in line}
    assert marked == {f"data/sources.csv{EDITED}", f"{CORRECTED}{EDITED}"}
    assert "Snakefile" in replaced
    assert "runs use the printed numbers and addresses that nlroot ships" in output

    backup = tmp_path / "before-upgrade-1"
    saved = {path.relative_to(backup).as_posix() for path in backup.rglob("*") if path.is_file()}
    assert saved == {line.removesuffix(EDITED) for line in replaced}
    assert b"# mine" in (backup / CORRECTED).read_bytes()


def test_the_first_releases_scripts_are_named_and_left(tmp_path):
    shutil.copytree(ROOT / "tests/released/v1", tmp_path, dirs_exist_ok=True)
    append_line(tmp_path / "workflow/envs/nlroot.yaml")
    (tmp_path / "workflow/scripts/mine.py").touch()
    obsolete = listed(run("init", tmp_path, "--upgrade").stdout, "No longer used")
    assert f"workflow/envs/nlroot.yaml{EDITED}" in obsolete
    assert "workflow/scripts/simulate.py" in obsolete
    assert "workflow/scripts/mine.py" not in str(obsolete)
    assert (tmp_path / "workflow/scripts/simulate.py").is_file()
