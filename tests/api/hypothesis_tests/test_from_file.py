"""The stars and warnings in a table of a file's tests."""

import pandas as pd
import pytest

from nlroot.api.hypothesis_tests.from_file import stars, warnings_of


@pytest.mark.parametrize(
    ("pvalue", "expected"),
    [(0.01, "***"), (0.011, "**"), (0.05, "**"), (0.051, "*"), (0.1, "*"), (0.101, "")],
)
def test_a_pvalue_at_a_level_earns_its_star(pvalue, expected):
    assert stars(pvalue) == expected


def test_a_warning_names_its_tests_unless_it_concerns_them_all():
    rows = pd.DataFrame(
        {
            "test": ["adf", "kss", "qem"],
            "warnings": [("All.", "Some."), ("All.",), ("All.", "Some.")],
        }
    )
    assert warnings_of(rows) == ["All.", "Some. This concerns adf, qem."]
