"""The decision of each test in a table."""

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.judging.rejections import rejections

RULE = Decisions({"kss": -2, "kss/2": -3, "wald": 8}, lower=("kss",), level=0.01)


@pytest.mark.parametrize(
    ("keys", "value", "decisions"),
    [
        ({"test": "kss", "case": 1}, -2.5, [True]),
        ({"test": "kss", "case": 2}, -2.5, [False]),
        ({"test": "wald"}, 9, [True]),
        ({"test": "wald"}, 7, [False]),
        ({"test": "lm", "quantity": "p_value"}, 0.009, [True]),
        ({"test": "lm", "quantity": "p_value"}, 0.01, [False]),
        ({"test": "lm"}, 99, []),
        ({"test": "wald", "quantity": "lags"}, 9, []),
        ({"parameter": "theta"}, 9, []),
    ],
)
def test_a_test_is_decided_by_its_own_critical_value_or_by_the_level(keys, value, decisions):
    assert list(rejections(RULE, [Cell(keys, value)]).values()) == decisions
