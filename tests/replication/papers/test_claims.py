"""The rules behind the papers' claims, and what they say of the printed numbers."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pinning import judged

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.claim_verdicts import judge
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.papers import catalogue

CLAIMS = [(paper, claim.name) for paper in catalogue.PAPERS for claim in catalogue.claims(paper)]
NOT_UPHELD_BY_PRINT = {
    "holds_in_part": (
        "kss2003/beats_df_near_null",
        "kss2003/beats_df_small_theta",
        "kss2003/beats_df_locally_explosive",
        "bbc2010/design_matches_estimates",
        "bbc2010/eleven_pairs",
        "bbc2010/nonlinearity",
        "bbc2010/outer_regime_reverts",
        "abg2011/beats_existing_tests",
        "abg2011/beats_existing_tests_throughout",
        "abg2011/beats_kss_with_small_errors",
        "heinen2011/checks_have_power",
    ),
    # The paper prints no numbers for these.
    "": (
        "kss2003/beats_joint_test",
        "ks2006/bounded_grid_mends_size",
        "ks2006/symmetric_limit",
        "bbc2010/second_order_is_enough",
        "bbc2010/most_are_nearly_setars",
        "bbc2010/nearly_a_setar",
        "abg2011/eases_identification",
        "abg2011/linearity_test_holds_size",
        "abg2011/dollar_linearity",
        "abg2011/euro_linearity",
        "heinen2011/tstar_is_better_identified",
        "heinen2011/tstar_with_large_errors",
        "heinen2011/f_star_beats_kss",
        "heinen2011/f_star_power_curves",
        "heinen2011/linearity_power_curves",
        "heinen2011/german_rate_is_stationary",
        "heinen2011/estar_degenerates",
        "heinen2011/tstar_fits_better",
        "heinen2011/exponential_walk",
        "heinen2011/logarithm_statistic_vanishes",
        "heinen2011/logarithm_of_walk",
        "heinen2011/transformation_matters",
    ),
}
"""Every other claim but a theorem holds on its paper's own numbers."""


def claim_of(paper, name):
    return next(claim for claim in judged(paper).claims if claim.claim.name == name)


@pytest.mark.parametrize(("paper", "name"), CLAIMS)
def test_each_rule_on_the_printed_numbers(paper, name):
    listed = (v for v, names in NOT_UPHELD_BY_PRINT.items() if f"{paper}/{name}" in names)
    found = claim_of(paper, name)
    usual = "" if found.claim.is_theorem else "holds"
    assert found.printed_verdict == next(listed, usual)


@pytest.mark.parametrize(("paper", "name"), CLAIMS)
def test_each_rule_finds_its_numbers_and_can_turn_against_its_claim(paper, name, rng):
    claim, ours = claim_of(paper, name), judged(paper).numbers["reconstructed"]
    assert all(part.checks for part in claim.conditions)
    verdicts = set()
    constants = [(0, 0), (1000, 0), (-1000, 0), (20, 0), (0.001, 0)]
    for centre, spread in [*constants, *[(0, 100), (50, 20)] * 10]:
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
        if verdicts & {"fails", "holds_in_part"}:
            break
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
    found = judge(claim.claim, sources | {"deciding": lacking})
    assert found.verdict == "cannot_tell"
    assert not re.search(r"\bnan\b", " ".join(found.evidence))


def test_every_paper_has_its_share_of_claims():
    assert len(set(CLAIMS)) == len(CLAIMS) >= 25
    assert min(len(catalogue.claims(paper)) for paper in catalogue.PAPERS) >= 3


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_every_paper_has_theorems_and_each_has_a_table(paper):
    theorems = [found for found in judged(paper).claims if found.claim.is_theorem]
    assert len(theorems) >= 2
    for found in theorems:
        assert found.exhibits
        assert set(found.exhibits) <= {table.name for table in judged(paper).tables}


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_an_objection_has_its_answer(paper):
    for claim in catalogue.claims(paper):
        assert bool(claim.objection) == bool(claim.answer), claim.name
