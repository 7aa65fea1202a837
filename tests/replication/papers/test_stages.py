"""Each table and figure belongs to the stage of the study in which a reader would look for it."""

from pathlib import Path

import pytest

from nlroot.replication.exhibits.declarations import stage_of
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.extensions import convergence, parity_today, robustness
from nlroot.replication.papers import catalogue
from nlroot.support.csv_files import read_csv

INDEX = Path(__file__).parents[3] / "data/published/index.csv"
STAGE_OF_KIND = {
    "critical_values": Stage.CRITICAL_VALUES,
    "size": Stage.SIZE_POWER,
    "power": Stage.SIZE_POWER,
    "estimation": Stage.SIZE_POWER,
    "delay": Stage.SIZE_POWER,
    "empirical": Stage.APPLICATIONS,
}


def stages(paper):
    exhibits = catalogue.exhibits(paper, catalogue.defaults(paper))
    return {exhibit.name: stage_of(exhibit) for exhibit in exhibits}


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_a_printed_table_has_the_stage_of_its_kind(paper):
    rows = [row for row in read_csv(INDEX) if row["paper"] == paper]
    expected = {row["table"]: STAGE_OF_KIND[row["kind"]] for row in rows}
    found = stages(paper)
    assert {table: found[table] for table in expected} == expected


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_the_stage_of_theorems_holds_the_checks_of_mathematical_results(paper):
    for name, stage in stages(paper).items():
        is_check = name.startswith(("theorem", "proposition", "corollary", "symmetric_limit"))
        assert (stage is Stage.THEOREMS) == is_check, name


def test_an_illustration_has_no_stage():
    assert stages("heinen2011")["figure2_3"] is None


def test_the_extensions_have_their_stages():
    on_real_data = [*robustness.EXHIBITS, *parity_today.EXHIBITS, *parity_today.current(True)]
    assert {stage_of(exhibit) for exhibit in on_real_data} == {Stage.APPLICATIONS}
    (figure,) = convergence.declare({})
    assert stage_of(figure) is Stage.THEOREMS
