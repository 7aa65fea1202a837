"""When a table of gaps bears out a limit theorem, refutes it, or shows nothing."""

import pytest

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.theorems import has_limit, is_consistent
from nlroot.replication.judging.grading import verdict_on


def limit(error=0.1, grid_error=0.2, **gaps):
    """Returns the condition for these gaps of each formula, at T = 100 and 400."""
    numbers = []
    for formula, values in {"control": (9, 9), **gaps}.items():
        keys = {"part": "raw", "formula": formula}
        numbers.append(Number("t", {**keys, "quantity": "grid_error"}, grid_error))
        for T, value in zip(("100", "400"), values, strict=True):
            numbers.append(Number("t", {**keys, "quantity": "gap", "T": T}, value, error))
    return has_limit(Numbers({"t": numbers}), "t")


@pytest.mark.parametrize(
    ("table", "verdict"),
    [
        ({"printed": (3, 1.5)}, "holds"),
        ({"printed": (5, 4.5)}, "fails"),
        ({"printed": (8, 4.5)}, "cannot_tell"),  # the gap is still closing
        ({"printed": (3, 1.5), "error": 0.3}, "cannot_tell"),
        ({"printed": (3, 3), "grid_error": 1.5}, "holds"),
        ({"printed": (3, 3), "grid_error": 2.5}, "cannot_tell"),  # the grid would excuse anything
        ({"printed": (3, 1.5), "control": (2, 1)}, "cannot_tell"),  # a wrong formula passes too
    ],
)
def test_a_limit_is_decided_only_by_a_table_that_can_tell(table, verdict):
    assert verdict_on([limit(**table)]) == verdict


def test_the_remark_says_how_the_other_formulas_fare():
    assert limit(printed=(5, 5), corrected=(1, 0.5)).remark == (
        "Our corrected formula is seen to pass, with a gap of 0.5 points. "
        "A formula that is wrong on purpose is seen to fail, with a gap of 9 points."
    )
    assert "is not seen to fail" in limit(printed=(5, 5), control=(1, 1)).remark


@pytest.mark.parametrize(
    ("powers", "verdict"),
    [((60, 100), "holds"), ((60, 60), "fails"), ((100, 60), "fails"), ((30, 60), "cannot_tell")],
)
def test_a_power_that_is_still_rising_does_not_refute_consistency(powers, verdict):
    pairs = zip(("200", "1000"), powers, strict=True)
    numbers = Numbers({"t": [Number("t", {"T": T}, power, 0.1) for T, power in pairs]})
    assert verdict_on([is_consistent(numbers, "t")]) == verdict
