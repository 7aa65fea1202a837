"""How a table's numbers and labels are written."""

import math

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.layout import Layout


@pytest.mark.parametrize(
    ("quantity", "value", "text"),
    [
        ("statistic", -1.2345, "-1.23"),
        ("p_value", 0.12344, "0.1234"),
        ("statistic", -0.001, "0.00"),
        ("statistic", 99_999, "99999.00"),
        ("statistic", -100_000, "-1.0e+05"),
        ("statistic", math.nan, ""),
    ],
)
def test_a_number_has_the_decimals_of_its_kind(quantity, value, text):
    layout = Layout(("quantity",), ("",), decimals=2, decimals_for={"p_value": 4})
    assert layout.number(Cell({"quantity": quantity}, value)) == text


def test_a_users_own_name_is_never_a_symbol():
    layout = Layout(("series", "parameter"), ("",), verbatim=("series",))
    assert layout.stub("series", "pi") == "pi"
    assert layout.stub("parameter", "pi") == r"$\pi$"


def test_an_empty_heading_of_its_own_drops_the_key():
    assert heading("T", "50", {"T=50": ""}) == "$50$"
