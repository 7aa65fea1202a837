"""The printed rejections, put to the library's checks."""

import numpy as np
import pandas as pd
import pytest
from invented import invented_sources
from pinning import judged, table_cells

from nlroot import simulate, unit_root_test
from nlroot.core.statistics.catalogue import find_test
from nlroot.core.statistics.sample import Sample
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.robustness import survivals
from nlroot.replication.extensions import retests, robustness
from nlroot.replication.judging.claim_verdicts import judge
from nlroot.replication.papers.catalogue import claims
from nlroot.replication.papers.common.rejections import Rejected


def rejected(paper, folder):
    with invented_sources():
        return list(robustness.APPLICATIONS[paper].rejected(Downloads(folder, [])))


@pytest.mark.parametrize(
    ("paper", "count"), [("kss2003", 18), ("ks2006", 10), ("bbc2010", 13), ("abg2011", 24)]
)
def test_every_printed_rejection_is_retested_with_its_tables_statistic(paper, count, tmp_path):
    listed = rejected(paper, tmp_path)
    assert sum(len(series.levels) for series in listed) == count
    for series in listed:
        values = [c.value for c in table_cells(paper, series.table) if c.reading == "described"]
        assert series.onward.iloc[: len(series.series)].equals(series.series)
        for name in series.levels:
            test = series.own_tests.get(name) or find_test(name)
            (ours,) = test.statistic(Sample(series.series, series.trend, series.lags))
            assert np.isclose(values, np.exp(ours / 2) if "exp" in name else ours).any()


def test_the_checks_are_the_librarys():
    # The fall in variance sets the bootstrap apart from the Gaussian walks.
    steps = np.diff(simulate("random_walk", 201, seed=3)) * np.repeat([3, 1], [40, 160])
    y = pd.Series(steps.cumsum())
    found = retests.pvalues_by_check(
        Rejected("t", "y", series=y[:150], onward=y, trend="c", lags=(1,), levels={"kss": 0.05}),
        199,
        3,
    )
    expected = {
        "finite": (y[:150], {"lags": 1}),
        "bootstrap": (y[:150], {"lags": 1, "bootstrap": True}),
        "maic": (y[:150], {"lags": "maic"}),
        "extended": (y, {"lags": 1, "bootstrap": True}),
    }
    for check, (series, options) in expected.items():
        result = unit_root_test(series, replications=199, seed=3, **options)
        assert found[check]["kss"] == result.pvalue, check
    # No check could pass for another, and none sits at the smallest possible p-value.
    pvalues = {found[check]["kss"] for check in expected}
    assert len(pvalues) == 4
    assert min(pvalues) > 1 / 200


def is_selected(cell, wanted):
    """Says whether each wanted key of the cell has its value, or one of its several values."""
    return all(cell.keys[key] in np.atleast_1d(values) for key, values in wanted.items())


@pytest.mark.parametrize("paper", ["kss2003", "ks2006", "bbc2010", "abg2011"])
def test_the_outcomes_join_the_evidence_of_the_claims_that_rest_on_them(paper, tmp_path):
    outcomes = (("finite", 0.01, "*"), ("maic", 0.5, ""), ("extended", np.nan, ""))
    cells = []
    for series in rejected(paper, tmp_path):
        keys = {"table": series.table, "kind": series.kind, "series": series.label}
        for test in series.levels:
            for check, pvalue, mark in outcomes:
                cells.append(Cell({**keys, "test": test, "check": check}, pvalue, mark=mark))
    resting = [claim for claim in claims(paper) if claim.rests_on]
    assert resting
    for claim in resting:
        found = judge(claim, judged(paper).numbers, survivals(cells))
        n = sum(is_selected(cell, claim.rests_on | {"check": "finite"}) for cell in cells)
        assert n > 0
        assert found.robustness == f"0 of {n} robust"
        assert (
            f"{n} of {n} survive finite-sample p-values, 0 of {n} survive the mod"
            in found.row()["evidence"]
        )
