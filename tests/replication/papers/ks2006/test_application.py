import pytest
from comparison_rows import values
from exhibit_runs import compared

from nlroot.replication.papers.ks2006 import departures
from nlroot.replication.papers.ks2006.application import SIGNED_PARAMETERS


@pytest.fixture(scope="module")
def rows(downloads, tmp_path_factory):
    return compared("ks2006", "table5", tmp_path_factory.mktemp("table5"), downloads=downloads)


def test_the_reversed_sign_gives_italys_threshold_and_the_printed_order(rows):
    assert values(rows, "reconstructed", country="italy", parameter="r1") == [
        pytest.approx(-0.2, abs=0.001)
    ]
    for country in ("germany", "italy", "japan"):
        for reading, lower_is_faster in (("described", False), ("reconstructed", True)):
            (lower,), (upper,) = (
                values(rows, reading, country=country, parameter=name, quantity="estimate")
                for name in ("beta1", "beta2")
            )
            assert (lower < upper) == lower_is_faster


def test_germanys_six_asymmetric_estimates_come_near_print_only_as_reconstructed(rows):
    verdicts = {"described": [], "reconstructed": []}
    for row in rows:
        keys = row.ours.keys
        if keys["country"] == "germany" and keys["parameter"] in SIGNED_PARAMETERS:
            verdicts[row.ours.reading].append(row.verdict != "differs")
    assert verdicts == {"described": [False] * 6, "reconstructed": [True] * 6}


def test_only_the_asymmetric_estimates_are_put_down_to_the_sign(rows):
    reversed_cells = [row.ours for row in rows if departures.REVERSED.ours in row.ours.note]
    assert {cell.keys["parameter"] for cell in reversed_cells} == {"beta1", "beta2", "r1", "r2"}
