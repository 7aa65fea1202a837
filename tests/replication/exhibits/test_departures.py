import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.departures import Departure, as_run


def test_an_open_detail_makes_no_reconstruction():
    burn_in = Departure(name="", kind="open", where="", text="", ours="", why="")
    with pytest.raises(ValueError, match="only a contradiction"):
        as_run(Cell({}), (burn_in,))


def test_a_reconstructed_cell_states_its_rules_then_their_flaws_then_its_own_note():
    common = {"name": "", "kind": "contradiction", "where": "", "text": "", "why": ""}
    first = Departure(ours="no constant", flaw="not a test", **common)
    second = Departure(ours="one lag", flaw="not a test", **common)
    cell = Cell({}, note="short sample")
    assert as_run(cell, ()) == cell
    expected = "inferred: no constant; one lag; not a test; short sample"
    assert as_run(cell, (first, second)).note == expected
