"""A reading and the departures that make it cannot drift apart."""

import pkgutil
from importlib import import_module
from itertools import permutations

import pinning
import pytest

from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.catalogue import PAPERS


def attached(paper):
    return {d for exhibit in pinning.exhibits(paper).values() for d in exhibit.departures}


@pytest.mark.parametrize(("paper", "name"), pinning.tables())
def test_a_table_is_reconstructed_by_exactly_its_declared_contradictions(paper, name):
    notes = [c.note for c in pinning.table_cells(paper, name) if c.reading == "reconstructed"]
    made = {d for d in attached(paper) if d.kind == "contradiction" and d.ours in " ".join(notes)}
    declared = pinning.exhibits(paper)[name].departures
    assert made == {departure for departure in declared if departure.kind == "contradiction"}
    assert all(any(departure.ours in note for departure in made) for note in notes)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_departure_belongs_to_an_exhibit_and_has_its_own_name(paper):
    package = import_module(f"nlroot.replication.papers.{paper}")
    written = {
        value
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
        for value in vars(import_module(module.name)).values()
        if isinstance(value, Departure)
    }
    assert written == attached(paper)
    assert len({departure.name for departure in written}) == len(written)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_contradiction_has_a_grade_and_no_other_departure_has(paper):
    for departure in attached(paper):
        assert (departure.grade is not None) == (departure.kind == "contradiction"), departure.name


@pytest.mark.parametrize("paper", PAPERS)
def test_a_cells_note_cannot_be_taken_for_that_of_another_contradiction(paper):
    clauses = [departure.ours for departure in attached(paper) if departure.grade]
    assert not [pair for pair in permutations(clauses, 2) if pair[0] in pair[1]]
