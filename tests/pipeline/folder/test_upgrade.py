"""Writing and upgrading a workflow's folder, from a tiny invented release."""

from pathlib import Path

import pytest

from nlroot.errors import ConfigError, NlrootError
from nlroot.pipeline.folder import creation, shipped
from nlroot.pipeline.folder.shipped import Edit
from nlroot.pipeline.folder.upgrade import upgrade_workflow
from nlroot.support.files import write_text

OWN = ["config.yaml", "workflow/profiles/default/config.yaml", "examples/rates.csv"]
SHIPPED = [
    "Snakefile",
    "profiles/slurm/config.yaml",
    "workflow/rules/fetch.smk",
    "workflow/report/captions/table.rst",
    "workflow/schemas/config.schema.yaml",
    "data/sources.csv",
    "data/published/index.csv",
]
RELEASE = {file: f"shipped {file}" for file in OWN + SHIPPED}
MINE = Path("mine")


@pytest.fixture(autouse=True)
def release(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda descriptor: None)  # these many files need not last
    for file in [*RELEASE, "README.md", "examples/__pycache__/own.pyc", "workflow/.DS_Store"]:
        write_text(tmp_path / "release" / file, f"shipped {file}")
    monkeypatch.setattr(shipped, "PROJECT", tmp_path / "release")
    monkeypatch.chdir(tmp_path)


def contents(root):
    files = [path for path in root.rglob("*") if path.is_file() and path != root / shipped.RECORD]
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


def test_a_new_folder_gets_the_workflow_and_needs_no_upgrade():
    creation.write_workflow(MINE)
    assert contents(MINE) == RELEASE
    assert upgrade_workflow(MINE).replaced == {}
    assert contents(MINE) == RELEASE


def test_nothing_is_written_if_one_file_is_in_the_way():
    write_text(MINE / "Snakefile", "edited")
    with pytest.raises(NlrootError, match="Snakefile exists already"):
        creation.write_workflow(MINE)
    assert contents(MINE) == {"Snakefile": "edited"}


def test_only_a_workflow_is_upgraded():
    with pytest.raises(NlrootError, match="mine holds no workflow"):
        upgrade_workflow(MINE)


def test_an_upgrade_keeps_the_users_files_and_backs_up_those_that_it_replaces():
    for file in RELEASE:
        write_text(MINE / file, "edited")
    assert upgrade_workflow(MINE).backup == MINE / "before-upgrade-1"
    expected = RELEASE | dict.fromkeys(OWN, "edited")
    expected |= {f"before-upgrade-1/{file}": "edited" for file in SHIPPED}
    expected["config.shipped.yaml"] = "shipped config.yaml"
    assert contents(MINE) == expected


def test_an_upgrade_adds_what_is_absent_and_keeps_earlier_backups():
    earlier = {"before-upgrade-1/Snakefile": "first", "before-upgrade-2/Snakefile": "second"}
    for file, text in (earlier | {"Snakefile": "third"}).items():
        write_text(MINE / file, text)
    upgrade_workflow(MINE)
    assert contents(MINE) == RELEASE | earlier | {"before-upgrade-3/Snakefile": "third"}


def test_edits_to_the_shipped_configuration_of_an_earlier_upgrade_are_saved():
    creation.write_workflow(MINE)
    write_text(MINE / "config.yaml", "edited")
    for _ in range(2):
        assert upgrade_workflow(MINE).replaced == {}

    write_text(MINE / "config.shipped.yaml", "my contest")
    assert upgrade_workflow(MINE).replaced == {Path("config.shipped.yaml"): Edit.PERHAPS}
    assert (MINE / "before-upgrade-1/config.shipped.yaml").read_text() == "my contest"
    assert (MINE / "config.shipped.yaml").read_text() == "shipped config.yaml"


def next_release(version):
    """Change two of the shipped files."""
    for file in ("Snakefile", "data/sources.csv"):
        write_text(Path("release", file), f"{file} of version {version}")


def test_an_edit_is_told_from_what_init_or_an_upgrade_wrote():
    creation.write_workflow(MINE)
    for version in (2, 3):
        next_release(version)
        write_text(MINE / "data/sources.csv", "my address")
        replaced = upgrade_workflow(MINE).replaced
        assert replaced == {Path("Snakefile"): Edit.NO, Path("data/sources.csv"): Edit.YES}


@pytest.mark.parametrize("record", [None, "", "[]", '{"format": 1, "sha256": []}', '{"format": 2}'])
def test_the_files_of_an_unknown_version_are_not_said_to_be_edited(record):
    creation.write_workflow(MINE)
    next_release(2)
    write_text(Path("release/workflow/rules/fetch.smk"), "another rule")
    (MINE / shipped.RECORD).unlink()
    if record is not None:
        write_text(MINE / shipped.RECORD, record)
    assert list(upgrade_workflow(MINE).replaced.values()) == [Edit.PERHAPS] * 3


def test_a_file_that_is_no_longer_shipped_is_left_and_named_at_each_upgrade():
    creation.write_workflow(MINE)
    dropped = Path("workflow/report/captions/table.rst")
    Path("release", dropped).unlink()
    for _ in range(2):
        assert upgrade_workflow(MINE).obsolete == {dropped: Edit.NO}


def test_an_upgrade_that_fails_half_way_has_saved_every_edit_and_says_where(monkeypatch):
    for file in RELEASE:
        write_text(MINE / file, "edited")

    def full_disk(file, target):
        raise OSError("no space")

    monkeypatch.setattr(shipped, "install", full_disk)
    with pytest.raises(NlrootError, match=r"no space.*before-upgrade-1"):
        upgrade_workflow(MINE)
    assert contents(MINE / "before-upgrade-1") == dict.fromkeys(SHIPPED, "edited")


@pytest.mark.parametrize("file", ["data/sources.csv", "data/published/index.csv"])
def test_a_workflow_needs_both_its_sources_and_its_printed_numbers(monkeypatch, file):
    monkeypatch.chdir("release")
    creation.require_workflow()
    Path(file).unlink()
    with pytest.raises(ConfigError, match=f"has no {file};"):
        creation.require_workflow()


@pytest.mark.parametrize(
    ("snakefile", "advised"), [("Plan(config)", True), ("Runner(p)", False), ("Hooks(p)", False)]
)
def test_only_the_first_release_is_advised_to_upgrade(snakefile, advised):
    Path("Snakefile").write_text(snakefile)
    assert ("nlroot init --upgrade" in " ".join(creation.upgrade_advice())) == advised
