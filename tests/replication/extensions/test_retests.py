"""The checks of one printed rejection, and their cells in the table."""

from dataclasses import replace
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from checkout import ROOT
from exhibit_runs import computed

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.datasets import readers
from nlroot.datasets.sources import Downloads, read_sources
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs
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


@pytest.mark.parametrize("lags", [(), (1, 2), (1, 4), (2,)])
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
    application = SimpleNamespace(rejected=lambda downloads: [rejected])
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


def test_every_check_removes_the_papers_trend_even_with_skipped_lags(rejected):
    trends = set()

    def statistic(sample):
        trends.add(sample.trend)
        return sample.raw[:, -1]

    own_tests = {"kss": UnitRootTest(statistic, "KSS", "")}
    rejected = replace(rejected, trend="ct", lags=(2,), own_tests=own_tests)
    retests.pvalues_by_check(rejected, replications=19, seed=1)
    assert trends == {"ct"}


@pytest.mark.parametrize(("tail", "expected"), [("upper", 1 / 20), ("lower", 1)])
def test_a_p_value_is_from_the_tests_own_tail(rejected, tail, expected):
    # The series ends far above any Gaussian walk of its length.
    y = rejected.series + 1000
    own_tests = {"kss": UnitRootTest(lambda sample: sample.raw[:, -1], "KSS", "", tail=tail)}
    rejected = replace(rejected, series=y, onward=y, own_tests=own_tests)
    assert retests.pvalues_by_check(rejected, 19, seed=1)["finite"] == {"kss": expected}


def test_with_no_trend_removed_the_walks_have_unit_steps_and_follow_the_seed(rejected):
    rejected = replace(rejected, trend="n")
    samples, _ = samples_tested(rejected)
    assert np.diff(samples[0].raw).std() == pytest.approx(1, abs=0.1)
    first, second = (retests.pvalues_by_check(rejected, 199, seed)["finite"] for seed in (1, 2))
    assert first != second


def application_of(*rejections):
    return SimpleNamespace(rejected=lambda downloads: rejections)


def test_a_cell_has_its_bootstraps_error_and_its_series_stand_in(rejected, monkeypatch, tmp_path):
    rejected = replace(rejected, levels={"kss": 0.1}, stand_in="substitute", kind="rates")
    checks = Mock(return_value={"finite": {"kss": 0.08}, "extended": {}})
    monkeypatch.setattr(robustness, "APPLICATIONS", {"ks2006": application_of(rejected)})
    monkeypatch.setattr(robustness, "pvalues_by_check", checks)

    level, finite, extended, *notes = computed(robustness.EXHIBITS[0], tmp_path, scale=0.1)
    assert checks.call_args.args[1:] == (200, 1)
    keys = {"paper": "ks2006", "table": "t", "kind": "rates", "series": "y", "test": "kss"}
    assert level == Cell(keys | {"check": "level"}, 0.1, basis="given", stand_in="substitute")
    assert (finite.basis, finite.mark, finite.stand_in) == ("bootstrap", "*", "substitute")
    assert (finite.replications, finite.failed) == (200, 0)
    assert finite.std_error == pytest.approx(np.sqrt(0.08 * 0.92 / 200))
    assert np.isnan(extended.std_error)
    assert [note.text.startswith("Substitute") for note in notes] == [True, False]
    assert "survive" in notes[-1].text


def test_a_paper_that_lacks_a_file_is_left_out_whole_and_named(rejected, monkeypatch, tmp_path):
    def one_and_then_a_file(downloads):
        yield rejected
        downloads.path("absent.csv")

    application = SimpleNamespace(rejected=one_and_then_a_file)
    monkeypatch.setattr(robustness, "APPLICATIONS", {"ks2006": application})
    results = computed(robustness.EXHIBITS[0], tmp_path)
    assert results == [Note("Not checked, for want of their data: ks2006.")]


def test_without_japans_annual_prices_its_shorter_rate_is_checked(mirror, monkeypatch, tmp_path):
    sources = read_sources(ROOT / "data/sources.csv")
    del sources[readers.WORLD_BANK_WPI.file]
    monkeypatch.setattr(robustness, "APPLICATIONS", {"ks2006": robustness.ks2006})
    monkeypatch.setattr(robustness, "pvalues_by_check", lambda *_: {"finite": {"kss": 0.5}})

    results = computed(robustness.EXHIBITS[0], tmp_path, 1, Downloads(mirror, sources.values()))
    cells = [cell for cell in results if isinstance(cell, Cell) and cell.keys["check"] == "finite"]
    assert len(cells) == 10
    japanese = {(cell.note, cell.stand_in) for cell in cells if cell.keys["series"] == "Japan"}
    assert japanese == {("1970Q1 to 2000Q4", "substitute")}


def test_the_note_spans_the_ends_of_the_extended_samples_alone(rejected, monkeypatch, tmp_path):
    y = rejected.series
    rejections = [replace(rejected, series=y[:20], onward=y[:length]) for length in (21, 60, 40)]
    monkeypatch.setattr(robustness, "APPLICATIONS", {"ks2006": application_of(*rejections)})
    monkeypatch.setattr(robustness, "pvalues_by_check", lambda *_: {"finite": {"kss": 0.5}})
    results = computed(robustness.EXHIBITS[0], tmp_path)
    *notes, _ = [result for result in results if isinstance(result, Note)]
    assert notes == [Note("Extended samples end between 1999 and 2004.")]


def test_the_table_asks_once_for_each_file_that_a_paper_needs():
    needed = {file for paper in robustness.APPLICATIONS.values() for file in paper.SOURCES}
    assert sorted(robustness.EXHIBITS[0].sources) == sorted(needed)


def test_the_figure_is_drawn_from_the_tables_cells_if_there_are_any():
    table, figure = robustness.EXHIBITS
    assert figure.tables == (table.name,)
    assert list(figure.compute(Inputs({}, None, 1, 1, {table.name: []}))) == []

    cell = Cell({"paper": "ks2006", "series": "Yen", "test": "kss", "check": "maic"}, 0.2)
    (numbers,) = figure.compute(Inputs({}, None, 1, 1, {table.name: [cell]}))
    plot, drawn = figure.picture(numbers)
    row = drawn.loc[0, [plot.panel, plot.row, plot.dot, "value"]]
    assert row.to_list() == ["ks2006", "Yen: KSS", "maic", 0.2]


def test_the_table_and_the_figure_have_words_for_each_check_and_paper(rejected):
    table, figure = robustness.EXHIBITS
    plot, _ = figure.picture(pd.DataFrame({"series": ["Yen"], "test": ["kss"]}))
    _, pvalues = samples_tested(rejected)
    for labels in (table.layout.labels, plot.labels):
        assert set(labels) == {"level", *pvalues, *robustness.APPLICATIONS}
