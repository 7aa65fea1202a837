"""Writing, upgrading and tidying a workflow's folder, from a tiny invented release."""

from pathlib import Path

import pytest

from nlroot.errors import ConfigError, NlrootError
from nlroot.pipeline import folder
from nlroot.support.files import write_text

OWN = ["config.yaml", "workflow/profiles/default/config.yaml", "examples/rates.csv"]
SHIPPED = [
    "Snakefile",
    "profiles/slurm/config.yaml",
    "workflow/rules/fetch.smk",
    "workflow/schemas/config.schema.yaml",
    "data/sources.csv",
    "data/published/index.csv",
]
RELEASE = {file: f"shipped {file}" for file in OWN + SHIPPED}
MINE = Path("mine")


@pytest.fixture(autouse=True)
def release(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda descriptor: None)  # these many files need not last
    for file in [*RELEASE, "README.md", "examples/__pycache__/own.pyc"]:
        write_text(tmp_path / "release" / file, f"shipped {file}")
    monkeypatch.setattr(folder, "PROJECT", tmp_path / "release")
    monkeypatch.chdir(tmp_path)


def contents(root):
    files = [path for path in root.rglob("*") if path.is_file()]
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


def test_a_new_folder_gets_the_workflow_and_needs_no_upgrade():
    folder.write_workflow(MINE)
    assert contents(MINE) == RELEASE
    assert folder.upgrade_workflow(MINE) is None
    assert contents(MINE) == RELEASE


def test_nothing_is_written_if_one_file_is_in_the_way():
    write_text(MINE / "Snakefile", "edited")
    with pytest.raises(NlrootError, match="Snakefile exists already"):
        folder.write_workflow(MINE)
    assert contents(MINE) == {"Snakefile": "edited"}


def test_only_a_workflow_is_upgraded():
    with pytest.raises(NlrootError, match="mine holds no workflow"):
        folder.upgrade_workflow(MINE)


def test_an_upgrade_keeps_the_users_files_and_backs_up_those_that_it_replaces():
    for file in RELEASE:
        write_text(MINE / file, "edited")
    assert folder.upgrade_workflow(MINE) == MINE / "before-upgrade-1"
    expected = RELEASE | dict.fromkeys(OWN, "edited")
    expected |= {f"before-upgrade-1/{file}": "edited" for file in SHIPPED}
    expected["config.shipped.yaml"] = "shipped config.yaml"
    assert contents(MINE) == expected


def test_an_upgrade_adds_what_is_absent_and_keeps_earlier_backups():
    earlier = {"before-upgrade-1/Snakefile": "first", "before-upgrade-2/Snakefile": "second"}
    for file, text in (earlier | {"Snakefile": "third"}).items():
        write_text(MINE / file, text)
    folder.upgrade_workflow(MINE)
    assert contents(MINE) == RELEASE | earlier | {"before-upgrade-3/Snakefile": "third"}


@pytest.mark.parametrize("file", ["data/sources.csv", "data/published/index.csv"])
def test_a_workflow_needs_both_its_sources_and_its_printed_numbers(monkeypatch, file):
    monkeypatch.chdir("release")
    folder.require_workflow()
    Path(file).unlink()
    with pytest.raises(ConfigError, match=f"has no {file};"):
        folder.require_workflow()


@pytest.mark.parametrize(
    ("snakefile", "advised"), [("Plan(config)", True), ("Runner(p)", False), ("Hooks(p)", False)]
)
def test_only_the_first_release_is_advised_to_upgrade(snakefile, advised):
    Path("Snakefile").write_text(snakefile)
    assert ("nlroot init --upgrade" in " ".join(folder.upgrade_advice())) == advised


def test_only_real_folders_of_chunks_with_another_identity_are_superseded(tmp_path):
    current, old = "a" * 16, "0123456789abcdef"
    chunks = Path("results/chunks/table1")
    superseded = [chunks / f"{old}-seed{seed}" for seed in (1, 20, 3, 4)]
    kept = [f"{current}-seed1", f"{current}-seed2", f"{old}-seed1-copy", "abc-seed1"]
    for path in [*superseded, *(chunks / name for name in kept)]:
        write_text(path / "0-200.npz", "")
    (chunks / f"{old}-seed5").symlink_to(tmp_path / "release")
    assert folder.superseded_chunks({current}) == superseded
    folder.remove_chunks(superseded)
    assert {path.name for path in chunks.iterdir()} == {*kept, f"{old}-seed5"}


def test_no_chunk_is_removed_while_a_run_holds_a_lock():
    Path("chunks").mkdir()
    lock = Path(".snakemake/locks/0.input.lock")
    write_text(lock, "")
    with pytest.raises(NlrootError, match="a run is going"):
        folder.remove_chunks([Path("chunks")])
    assert Path("chunks").exists()
    lock.unlink()
    folder.remove_chunks([Path("chunks")])
    assert not Path("chunks").exists()
