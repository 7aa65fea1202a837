"""The rules that compare two tests, on made-up powers."""

import pytest

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.claim_verdicts import verdict_on
from nlroot.replication.papers.ks2006 import claims


def table4(**powers):
    """Return one design of Table 4, with the widest corridor."""
    return [Number("table4", {"r2": "3.9", "test": test}, power) for test, power in powers.items()]


@pytest.mark.parametrize(("average", "verdict"), [(51, "holds"), (49, "holds_in_part")])
def test_the_gain_under_asymmetry_counts_the_average_test_too(average, verdict):
    powers = table4(w_avg=average, ws_avg=50, w_exp=61, ws_exp=60)
    numbers = Numbers({"table4": powers}, printed=True)
    assert verdict_on(list(claims.gains_under_asymmetry.rule(numbers))) == verdict


def test_bgg_is_judged_on_the_grid_of_deciles():
    powers = table4(df=50, w_bgg=55, w_bgg_bounded=45)
    gains = [
        Number("table4_gain", {"r2": "3.9", "test": "df", "rival": "w_bgg"}, -5),
        Number("table4_gain", {"r2": "3.9", "test": "df", "rival": "w_bgg_bounded"}, 5),
    ]
    (condition,) = claims.bgg_is_weak.rule(Numbers({"table4": powers, "table4_gain": gains}))
    assert verdict_on([condition]) == "fails"
    assert "positive in 1 of 1" in condition.remark
