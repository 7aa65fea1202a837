"""A column's kind and labels, and the sample on which they are judged."""

import numpy as np
import pytest

from nlroot.io.userfile.table import Column, even_sample, usual_kind


def test_labels_lose_only_zero_decimals():
    column = Column("x", np.array([1973.0, "1973.00", "1973,0", "1973.10", "a1.0"], object))
    assert column.labels.tolist() == ["1973", "1973", "1973", "1973.10", "a1.0"]


def test_a_few_values_in_a_long_empty_column_give_its_kind():
    assert Column("x", np.array(["", "1.5", *[""] * 2000], object)).kind == "number"


def test_missing_cells_do_not_count_and_repeated_ones_do():
    assert usual_kind(["NA"] * 20 + ["1.5"]) == "number"
    assert usual_kind(["a"] * 5 + ["1.5"]) == "text"


@pytest.mark.parametrize(
    ("cell", "kind"),
    [("£ -1.5", "number"), ("1,5 EUR", "number"), ("1.5 euro", "text"), ("1Q01", "date")],
)
def test_a_short_unit_leaves_a_number_a_number(cell, kind):
    assert usual_kind([cell]) == kind


@pytest.mark.parametrize(("count", "step"), [(20, 1), (12, 1), (6, 3), (4, 3), (3, 5)])
def test_a_sample_takes_odd_steps_so_that_it_sees_rows_that_alternate(count, step):
    assert even_sample(range(12), count) == range(0, 12, step)
