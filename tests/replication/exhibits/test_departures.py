import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.departures import Departure, as_run


def test_an_open_detail_makes_no_reconstruction():
    burn_in = Departure(name="", kind="open", where="", text="", ours="", why="")
    with pytest.raises(ValueError, match="only a contradiction"):
        as_run(Cell({}), (burn_in,))
