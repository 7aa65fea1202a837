"""The size-adjusted twins of the power tables."""

import pytest
from exhibit_runs import computed, declared


def test_every_test_has_a_power_of_five_per_cent_against_a_near_random_walk(tmp_path):
    near_walk = {"phi1": 0.99999, "phi2": 0.99999, "burn_in": 0, "T": [50], "r": [0.15]}
    tables = declared(
        "ks2006", table3={**near_walk, "replications": 4000}, size_adjusted={"replications": 4000}
    )
    cells = computed(tables["table3_size_adjusted"], tmp_path)
    tests = {"w_avg", "w_exp", "ws_avg", "ws_exp", "df", "w_bgg", "w_bgg_bounded"}
    assert {cell.keys["test"] for cell in cells} == tests
    for cell in cells:
        assert cell.value == pytest.approx(0.05, abs=0.018)
