"""The checks of one printed rejection, and their cells in the table."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from exhibit_runs import computed

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.extensions import retests, robustness
from nlroot.replication.papers.common.rejections import Rejected


@pytest.fixture
def rejected(rng):
    """Return a rejection on 60 quarters of a walk, which has no later data."""
    y = pd.Series(rng.standard_normal(60).cumsum(), pd.period_range("1990Q1", periods=60, freq="Q"))
    return Rejected("t", "y", series=y, onward=y, trend="c", lags=(1,), levels={"kss": 0.05})


def samples_tested(rejected):
    """Return the samples that the checks hand to a test called PP, and the checks' p-values."""
    samples = []

    def statistic(sample):
        samples.append(sample)
        return sample.raw[:, -1]

    own_tests = {"pp": UnitRootTest(statistic, "PP", "")}
    rejected = replace(rejected, levels={"pp": 0.05}, own_tests=own_tests)
    return samples, retests.pvalues_by_check(rejected, replications=19, seed=1)


@pytest.mark.parametrize("lags", [(1, 2), (1, 4)])
def test_the_papers_lags_are_used_even_if_they_skip_some(rejected, lags):
    samples, _ = samples_tested(replace(rejected, lags=lags))
    assert {tuple(sample.lags) for sample in samples} == {lags}


def test_a_check_that_does_not_apply_has_no_p_value(rejected):
    _, pvalues = samples_tested(rejected)
    applied = [check for check, by_test in pvalues.items() if by_test]
    assert applied == ["finite", "bootstrap"]


def test_with_no_trend_removed_the_walks_start_where_the_series_does(rejected):
    y = rejected.series * 3 + 50
    samples, _ = samples_tested(replace(rejected, series=y, onward=y, trend="n"))
    walks = samples[0].raw
    assert walks.shape == (19, 60)
    np.testing.assert_allclose(walks[:, 0], y.iloc[0] / np.diff(y).std())


@pytest.mark.parametrize(("length", "extended"), [(54, True), (55, False)])
def test_a_sample_is_extended_if_it_grows_by_a_tenth(rejected, length, extended):
    shorter = replace(rejected, series=rejected.series.iloc[:length])
    assert retests.can_be_extended(shorter) == extended


def test_a_rejection_survives_up_to_its_printed_level(rejected, monkeypatch, tmp_path):
    rejected = replace(rejected, series=rejected.series.iloc[:40], stand_in="substitute")
    application = SimpleNamespace(SOURCES=(), rejected=lambda downloads: [rejected])
    pvalues = {"finite": {"kss": 0.05}, "bootstrap": {"kss": 0.051}, "maic": {}}
    pvalues["extended"] = {"kss": 0.01}
    monkeypatch.setattr(robustness, "APPLICATIONS", {"kss2003": application})
    monkeypatch.setattr(robustness, "pvalues_by_check", lambda *_: pvalues)

    results = computed(robustness.EXHIBITS[0], tmp_path)
    cells = {cell.keys["check"]: cell for cell in results if isinstance(cell, Cell)}
    assert [check for check, cell in cells.items() if cell.mark] == ["finite", "extended"]
    assert cells["maic"].basis == "undefined"
    assert "1999" in cells["finite"].note
    assert "2004" in cells["extended"].note
    assert Note("Extended samples end between 2004 and 2004.") in results
    assert Note("Substitute or short series: y (kss2003).") in results
