import pytest

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.claim_verdicts import verdict_on
from nlroot.replication.papers.kss2003 import claims

THETAS = ("0.01", "0.05", "0.1", "1")


def printed_table3(gains, rival="df", T="50"):
    """Return a table in which KSS has these gains over the rival, one for each θ."""
    powers = []
    for theta, gain in zip(THETAS, gains, strict=True):
        powers.append(Number("table3", {"T": T, "theta": theta, "test": "kss"}, 50 + gain))
        powers.append(Number("table3", {"T": T, "theta": theta, "test": rival}, 50))
    return Numbers({"table3": powers}, printed=True)


@pytest.mark.parametrize(
    ("claim", "gains", "verdict"),
    [
        (claims.beats_df_near_null, (1, -1, -1, -1), "holds"),
        (claims.beats_df_near_null, (-1, 1, 1, 1), "fails"),
        (claims.beats_df_small_theta, (1, 1, 1, -1), "holds"),
        (claims.beats_df_small_theta, (1, 1, -1, 1), "holds_in_part"),
        (claims.beats_df_small_theta, (1, -1, -1, 1), "fails"),
        (claims.gain_falls_with_theta, (4, 3, 2, 1), "holds"),
        (claims.gain_falls_with_theta, (1, 2, 3, 4), "fails"),
        (claims.df_wins_for_large_theta, (1, 1, 1, -1), "holds"),
        (claims.df_wins_for_large_theta, (-1, -1, -1, 1), "fails"),
    ],
)
def test_each_comparison_with_dickey_fuller_turns_on_its_own_thetas(claim, gains, verdict):
    assert verdict_on(list(claim.rule(printed_table3(gains)))) == verdict


@pytest.mark.parametrize(("T", "comparisons"), [("100", 4), ("200", 3)])
def test_enders_granger_is_excepted_only_where_both_t_and_theta_are_large(T, comparisons):
    (condition,) = claims.beats_eg.rule(printed_table3((1, 1, 1, -1), rival="eg", T=T))
    assert len(condition.checks) == comparisons
    assert len(condition.supporting) == 3
