"""An experiment's tests, ranked by their mean power."""

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.report.ranking import ranking


def rates(process, T, by_test, **keys):
    return [
        Cell({"process": process, "T": T, "test": test, **keys}, rate, replications=2000)
        for test, rate in by_test.items()
    ]


def test_size_is_no_part_of_the_mean_power():
    cells = [
        *rates("random_walk", 50, {"kss": 5}),
        *rates("estar", 100, {"kss": 70}),
        *rates("estar", 200, {"kss": 80}),
    ]
    assert ranking(cells).splitlines() == [
        "Mean size-adjusted power in per cent over T = 100, 200, from 2,000 draws a design:",
        "",
        "| Test | ESTAR | All |",
        "|---|--:|--:|",
        "| `kss` | **75** | **75** |",
    ]


def test_each_family_counts_once_and_tests_that_round_alike_share_a_row():
    cells = [
        *rates("ar", 100, {"adf": 40, "kss": 10, "tau": 10}),
        *rates("ar", 200, {"adf": 60, "kss": 30, "tau": 29.4}),
        *rates("setar", 100, {"adf": 20, "kss": 90, "tau": 90}, label="Wide"),
    ]
    assert ranking(cells).splitlines()[2:] == [
        "| Test | AR(1) | Wide | All |",
        "|---|--:|--:|--:|",
        "| `kss`, `tau` | 20 | **90** | **55** |",
        "| `adf` | **50** | 20 | 35 |",
    ]
