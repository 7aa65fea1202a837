"""The cells and notes of a table of a user's tests, from invented results."""

import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.extensions.result_table import result_cells, warning_notes


def test_a_result_gives_five_cells_and_says_which_are_simulated():
    row = {"series": 7, "test": "kss", "statistic": -3.1, "pvalue": 0.03, "pvalue_std_error": 0.002}
    results = pd.DataFrame([row | {"critical_5": -2.9, "lags": 2, "nobs": 77}])

    def keys(quantity):
        return {"series": "7", "test": "kss", "quantity": quantity}

    assert list(result_cells(results)) == [
        Cell(keys("statistic"), -3.1, mark="**"),
        Cell(keys("p_value"), 0.03, basis="simulated", std_error=0.002),
        Cell(keys("critical_value"), -2.9, basis="simulated"),
        Cell(keys("lags"), 2),
        Cell(keys("nobs"), 77),
    ]


def test_warnings_follow_the_files_order_and_keep_names_as_text():
    results = pd.DataFrame(
        {"series": ["us$", "a"], "test": "kss", "warnings": [("One.", "Two."), ("Three.",)]}
    )
    assert warning_notes(results) == [
        r"Warning for us\$: One.",
        r"Warning for us\$: Two.",
        "Warning for a: Three.",
    ]
