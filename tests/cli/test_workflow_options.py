"""Each option of `nlroot diff`, `init` and `prune` changes what it should."""

from pathlib import Path

import pandas as pd
import pytest
import yaml
from checkout import ROOT
from option_checks import checks, run_command

from nlroot.pipeline import paths
from nlroot.pipeline.plan import Plan

EXPERIMENT = {"tests": ["kss"], "T": [50], "processes": [{"process": "ar", "psi": 0.5}]}


def write_comparison(path, reproduced=0.5):
    """Write a comparison of four cells, of which only `second` differs from print."""
    cells = pd.DataFrame(
        [
            ("kss2003", "table1", "first", "match"),
            ("kss2003", "table1", "second", "differs"),
            ("kss2003", "table2", "third", "match"),
            ("ks2006", "table1", "fourth", "match"),
        ],
        columns=["paper", "table", "cell", "verdict"],
    )
    numbers = {"published": 0.5, "reproduced": reproduced, "std_error": 0.01, "tolerance": 0.03}
    others = {"reading": "described", "replications": 2500, "failed": 0, "note": ""}
    cells.assign(**numbers, **others).to_csv(path, index=False)
    return path


@checks("nlroot diff", "PAPER", "TABLE", "--differing", "--comparison")
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], set()),
        (["kss2003"], {"first", "second", "third"}),
        (["kss2003", "table1"], {"first", "second"}),
        (["--differing"], {"second"}),
        (["ks2006", "--differing"], set()),
    ],
)
def test_diff_shows_the_cells_asked_for(tmp_path, arguments, expected):
    comparison = write_comparison(tmp_path / "ours.csv")
    words = run_command("diff", *arguments, "--comparison", comparison).split()
    assert {"first", "second", "third", "fourth"}.intersection(words) == expected


@checks("nlroot diff", "--against", "PAPER")
def test_against_compares_the_chosen_cells_with_the_other_run(tmp_path):
    ours = write_comparison(tmp_path / "ours.csv")
    other = write_comparison(tmp_path / "other.csv", reproduced=[0.5, 0.5, 0.5, 0.9])
    files = ["--comparison", ours, "--against", other]
    assert "fourth" in run_command("diff", *files, status=1)
    assert "3 cells compared" in run_command("diff", "kss2003", *files)


@checks("nlroot init", "FOLDER", "--upgrade")
def test_init_writes_the_folder_and_only_upgrade_renews_its_rules(tmp_path):
    folder = tmp_path / "study"
    shipped = (ROOT / "Snakefile").read_bytes()
    run_command("init", folder)
    assert (folder / "Snakefile").read_bytes() == shipped

    (folder / "Snakefile").write_text("old rules")
    (folder / "config.yaml").write_text("seed: 7")
    run_command("init", folder, status=1)
    assert (folder / "Snakefile").read_text() == "old rules"

    run_command("init", folder, "--upgrade")
    assert (folder / "Snakefile").read_bytes() == shipped
    assert (folder / "before-upgrade-1/Snakefile").read_text() == "old rules"
    assert (folder / "config.yaml").read_text() == "seed: 7"


def store_chunk(identity):
    path = Path(paths.CHUNK.format(experiment="mine", identity=identity, seed=1, start=0, stop=9))
    path.parent.mkdir(parents=True)
    path.write_bytes(b"draws")
    return path


def own_identities(lengths):
    """Return, for each sample size, an identity that only the experiment of that size has."""
    used = {}
    for length in lengths:
        settings = {"experiments": {"mine": EXPERIMENT | {"T": [length]}}}
        used[length] = Plan(settings).current_identities()
    shared = set.intersection(*used.values())
    return {length: min(identities - shared) for length, identities in used.items()}


@checks("nlroot prune", "--configfile", "--dry-run", "--yes")
def test_prune_keeps_what_config_yaml_and_each_configfile_use(tmp_path, monkeypatch):
    run_command("init", tmp_path)
    monkeypatch.chdir(tmp_path)
    Path("config.yaml").write_text(yaml.safe_dump({"experiments": {"mine": EXPERIMENT}}))
    # Like Snakemake's, these files hold only what differs from config.yaml.
    Path("sixty.yaml").write_text("experiments: {mine: {T: [60]}}")
    Path("seventy.yaml").write_text("experiments: {mine: {T: [70]}}")
    identities = own_identities([50, 60, 70]) | {"superseded": "0" * 16}
    chunks = {name: store_chunk(identity) for name, identity in identities.items()}

    def kept():
        return {name for name, path in chunks.items() if path.exists()}

    assert "Would remove 3 " in run_command("prune", "--dry-run")
    assert kept() == {50, 60, 70, "superseded"}
    run_command("prune")
    assert kept() == {50, 60, 70, "superseded"}
    run_command("prune", "--yes", "--configfile", "sixty.yaml", "--configfile", "seventy.yaml")
    assert kept() == {50, 60, 70}
