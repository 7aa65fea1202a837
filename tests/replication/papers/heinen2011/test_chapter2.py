import numpy as np
import pytest
from harness import compared, computed, declared


def test_an_increment_that_explodes_is_undefined_as_described(tmp_path):
    rows = compared("heinen2011", "table2_4", tmp_path, 0.02, table2_4={"T": [1000], "kappa": [1]})
    found = {(r.published.keys["phi"], r.ours.reading): r for r in rows if r.verdict != "no_data"}
    assert found["0.8", "described"].verdict == "undefined"
    assert found["0.5", "described"].verdict == "differs"
    assert found["0.5", "reconstructed"].verdict == "match"


def test_a_table_in_per_cent_has_its_errors_in_per_cent(tmp_path):
    table = declared("heinen2011", table2_2={"T": [100], "psi": [0.3]})["table2_2"]
    for cell in computed(table, tmp_path, 0.02):
        assert cell.std_error == pytest.approx(np.sqrt(cell.value * (100 - cell.value) / 1000))
