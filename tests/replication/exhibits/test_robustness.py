"""Reading from the robustness table which rejections survive."""

import math

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.robustness import Survival, survivals, survivors


def test_only_the_checks_that_have_a_value_count():
    cells = [
        Cell({"series": "yen", "check": "level"}, 0.05),
        Cell({"series": "yen", "check": "finite"}, 0.01, mark="*"),
        Cell({"series": "yen", "check": "extended"}, math.nan),
        Cell({"series": "lira", "check": "finite"}, 0.01, mark="*", stand_in="substitute"),
        Cell({"series": "lira", "check": "maic"}, 0.4, stand_in="substitute"),
    ]
    yen, lira = survivals(cells)
    assert yen == Survival({"series": "yen"}, {"finite": True}, on_substitute=False)
    assert lira == Survival({"series": "lira"}, {"finite": True, "maic": False}, on_substitute=True)
    assert survivors([yen]) == 1
    assert survivors([lira]) == 0
