"""The number of replications behind a unit-root test, and what its result says of them."""

from dataclasses import replace

import fixed_series as fixed
import pytest

from nlroot import unit_root_test, unit_root_tests
from nlroot.api.hypothesis_tests.procedure import default_replications
from nlroot.core.statistics.catalogue import TESTS


@pytest.mark.parametrize(
    ("bootstrap", "scale", "count"), [(False, 0.02, 200), (True, 0.5, 1000), (True, 0.02, 99)]
)
def test_the_scale_multiplies_the_replications_but_leaves_99(bootstrap, scale, count):
    assert default_replications(bootstrap, scale) == count


def test_the_method_gives_the_length_of_the_walks_where_they_were_shortened(monkeypatch):
    monkeypatch.setitem(TESTS, "adf", replace(TESTS["adf"], longest=50))
    result = unit_root_test(fixed.WALK, "adf", lags=0, replications=99)
    assert result.method.startswith("99 random walks of length 50,")


def test_the_wide_grid_is_named_in_any_letter_case():
    result = unit_root_test(fixed.WALK, "w_sup", lags=0, grid="Wide", replications=99)
    assert result.specification.endswith("; wide grid")


def test_a_table_warns_of_a_skipped_series_and_spells_the_trend_in_one_way():
    table = fixed.WALK.to_frame().assign(flat=1.0)
    with pytest.warns(UserWarning, match="skipped .*flat"):
        results = unit_root_tests(table, "adf", trend="NC", lags=0, replications=99)
    assert results[["series", "trend"]].to_numpy().tolist() == [["walk", "n"]]
