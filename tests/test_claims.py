"""The rules behind the claims: their logic, and what they say of the printed numbers."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pinning import judged

from nlroot.exhibits.checks import Check, below, between, exceeds, rejects
from nlroot.exhibits.claims import MOST, Condition, more_power
from nlroot.exhibits.numbers import Number, Numbers
from nlroot.judging.claims import judge, verdict_on
from nlroot.papers import catalogue

CLAIMS = [(paper, claim.name) for paper in catalogue.PAPERS for claim in catalogue.claims(paper)]


def number(value, error=0, **fields):
    return Number("", {}, value, error, **fields)


def checks(pattern):
    """+ supports, - contradicts, and ? is too close to call."""
    return [Check({}, -1 if sign == "-" else 1, "close" * (sign == "?"), "") for sign in pattern]


def outcome(check):
    return "+" if check.supports else "-" if check.contradicts else check.doubt


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (exceeds(number(53, 1), number(50, 1)), "+"),
        (exceeds(number(52, 1), number(50, 1)), "close"),
        (below(number(53, 1), 50), "-"),
        (below(number(50), 50), "-"),
        (exceeds(number(math.nan), 0), "missing"),
        (exceeds(number(9, stand_in=True), 0), "stand_in"),
        (between(number(5, 0.5), 2.5, 7.5), "+"),
        (between(number(7, 0.5), 2.5, 7.5), "close"),
        (between(number(1, 0.5), 2.5, 7.5), "-"),
        (rejects(number(-3), -2.93, "lower"), "+"),
        (rejects(number(-2.93), -2.93, "lower"), "+"),
        (rejects(number(-3, own_data=True), -2.93, "lower"), "close"),
        (rejects(number(-3.2, own_data=True), -2.93, "lower"), "+"),
        (rejects(number(3), 4, "upper"), "-"),
    ],
)
def test_a_check_allows_for_error_and_for_the_data(check, expected):
    assert outcome(check) == expected


def test_doubt_spreads_only_where_it_matters():
    pairs = [checks(pattern) for pattern in ("++", "+-", "+?", "-?", "--")]
    assert [outcome(a & b) for a, b in pairs] == ["+", "-", "close", "-", "-"]
    assert [outcome(a | b) for a, b in pairs] == ["+", "+", "+", "close", "-"]


@pytest.mark.parametrize(
    ("patterns", "verdict"),
    [
        (["++++++--"], "holds"),
        (["++++++??"], "holds"),
        (["+++++?--"], "cannot_tell"),
        (["+++??---"], "holds_in_part"),
        (["++------"], "fails"),
        (["++?-----"], "cannot_tell"),
        ([""], "cannot_tell"),
        (["++", "--"], "holds_in_part"),
        (["++", "--", "??"], "holds_in_part"),
        (["--", "??"], "cannot_tell"),
        (["--", "--"], "fails"),
    ],
)
def test_a_verdict_must_stand_however_the_doubts_fall(patterns, verdict):
    assert verdict_on([Condition("", checks(pattern), MOST) for pattern in patterns]) == verdict


def test_two_powers_at_the_ceiling_count_for_neither_side():
    powers = [("a", 1, 100), ("b", 1, 99.5), ("a", 2, 100), ("b", 2, 90)]
    numbers = Numbers({"t": [Number("t", {"test": t, "x": str(x)}, v) for t, x, v in powers]})
    assert [c.lead for c in more_power(numbers, numbers.all("t", test="a"), test="b")] == [10]


NOT_UPHELD_BY_PRINT = {
    "holds_in_part": (
        "kss2003/beats_df_near_null",
        "kss2003/beats_df_locally_explosive",
        "bbc2010/outer_regime_reverts",
        "heinen2011/checks_have_power",
    ),
    "fails": ("abg2011/beats_existing_tests", "heinen2011/estar_is_unidentified"),
    # Within the paper's own Monte Carlo error.
    "cannot_tell": (
        "ks2006/beats_df",
        "ks2006/holds_size",
        "ks2006/bgg_is_weak",
        "bbc2010/beats_auxiliary_tests",
        "heinen2011/bootstrap_discriminates",
        "heinen2011/monitor_holds_size",
        "heinen2011/monitor_with_estimated_d",
    ),
    # Figures only.
    "": (
        "heinen2011/tstar_is_better_identified",
        "heinen2011/exponential_walk",
        "heinen2011/logarithm_of_walk",
        "heinen2011/transformation_matters",
    ),
}
"""Every other claim holds on its paper's own numbers."""


def claim_of(paper, name):
    return next(claim for claim in judged(paper).claims if claim.claim.name == name)


@pytest.mark.parametrize(("paper", "name"), CLAIMS)
def test_each_rule_on_the_printed_numbers(paper, name):
    listed = (v for v, names in NOT_UPHELD_BY_PRINT.items() if f"{paper}/{name}" in names)
    expected = next(listed, "holds")
    assert claim_of(paper, name).printed_verdict == expected


@pytest.mark.parametrize(("paper", "name"), CLAIMS)
def test_each_rule_finds_its_numbers_and_can_turn_against_its_claim(paper, name, rng):
    claim, ours = claim_of(paper, name), judged(paper).numbers["reconstructed"]
    assert all(part.checks for part in claim.conditions)
    verdicts = set()
    for centre, spread in [(0, 0), (1000, 0), (-1000, 0), (0, 100), (20, 0), (0.001, 0)]:
        noise = {
            table: [
                Number(table, n.keys, rng.normal(centre or 1, spread), extra=n.extra)
                for n in ours.by_exhibit[table]
            ]
            for table in claim.exhibits
        }
        conditions = list(claim.claim.rule(Numbers(noise)))
        assert not [c for part in conditions for c in part.checks if c.doubt == "missing"]
        verdicts.add(verdict_on(conditions))
    assert "fails" in verdicts or "holds_in_part" in verdicts


@pytest.mark.parametrize(("paper", "name"), CLAIMS)
@pytest.mark.parametrize("lack", [{"value": np.nan}, {"stand_in": True}])
def test_missing_or_substitute_data_decide_nothing(paper, name, lack):
    sources, claim = judged(paper).numbers, claim_of(paper, name)
    lacking = Numbers(
        {
            t: [replace(n, **lack) for n in sources["described"].by_exhibit[t]]
            for t in claim.exhibits
        }
    )
    found = judge(claim.claim, sources | {"described": lacking, "reconstructed": lacking})
    assert found.verdict == "cannot_tell"
    assert found.evidence


def test_every_paper_has_its_share_of_claims():
    assert len(set(CLAIMS)) == len(CLAIMS) >= 25
    assert min(len(catalogue.claims(paper)) for paper in catalogue.PAPERS) >= 3
