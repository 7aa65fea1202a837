"""The rules of the claims, on numbers that are made up for them."""

import math

import pytest

from nlroot.replication.exhibits.checks import NO_VALUE
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.papers import catalogue
from nlroot.replication.papers.bbc2010.claims import design_matches_estimates
from nlroot.replication.papers.bbc2010.exchange_rates.claims import nonlinearity
from nlroot.replication.papers.bbc2010.series import SELECTED


def linearity_statistics(usual, other):
    """Return an LML for each pair of Table 6: the usual one, unless `other` has the pair."""
    statistics = []
    for pair in SELECTED:
        statistics.append(Number("table6", {"series": pair, "test": "lml"}, other.get(pair, usual)))
    return Numbers({"table6": statistics})


@pytest.mark.parametrize(
    ("usual", "sterling", "verdict"),
    [(6.0, 6.0, "holds"), (6.0, 4.0, "holds_in_part"), (5.9, 6.0, "fails")],
)
def test_a_strong_rejection_of_linearity_is_one_at_5_per_cent(usual, sterling, verdict):
    other = {"CAD/GBP": 0.0, "GBP/USD": sterling, "GBP/DEM": sterling}
    assert verdict_on(list(nonlinearity.rule(linearity_statistics(usual, other)))) == verdict


def test_no_count_is_quoted_if_a_statistic_is_missing():
    numbers = linearity_statistics(6.5, {"FRF/DEM": math.nan})
    assert [condition.remark for condition in nonlinearity.rule(numbers)] == [""]


@pytest.mark.parametrize(
    ("a", "mu1", "verdict"),
    [(0.3, -0.04, "holds"), (0.3, 0.04, "holds_in_part"), (0.0, 0.04, "fails")],
)
def test_the_design_is_compared_with_each_estimate(a, mu1, verdict):
    table = []
    for parameter, estimate in {"a": a, "mu1": mu1, "rho1": -0.3}.items():
        table.append(Number("table7", {"parameter": parameter, "quantity": "estimate"}, estimate))
        table.append(Number("table7", {"parameter": parameter, "quantity": "std_error"}, 0.05))
    conditions = design_matches_estimates.rule(Numbers({"table7": table}))
    assert verdict_on(list(conditions)) == verdict


def test_no_remark_quotes_a_missing_number():
    for claim in catalogue.claims("bbc2010"):
        for condition in claim.rule(Numbers({})):
            assert NO_VALUE not in condition.remark
