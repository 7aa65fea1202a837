"""Purchasing power parity since 1973, on invented prices and exchange rates."""

import datetime
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from bis_replies import PRICES, reply
from exhibit_runs import computed
from invented import invented_series, invented_sources
from statsmodels.tsa.stattools import adfuller

from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.extensions import parity_today

TABLE, FIGURE = parity_today.EXHIBITS


def real_yen():
    """Returns the log of yen per dollar, times American prices, over Japanese prices."""
    nominal = invented_series(FED_AVERAGES, None, "Japan")
    american = invented_series(BIS_CPI, None, "US")
    japanese = invented_series(BIS_CPI, None, "JP")
    return np.log(nominal * american / japanese)["1973-01":]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Returns the table's cells and notes for three countries, which keeps the test quick."""
    with invented_sources(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(parity_today, "PANEL", ("canada", "japan", "uk"))
        return computed(TABLE, tmp_path_factory.mktemp("parity"), scale=0.02)


def cells_of(results, quantity):
    return [r for r in results if isinstance(r, Cell) and r.keys["quantity"] == quantity]


def holm(pvalues):
    """Returns Holm's p-values: the k-th smallest of n times n - k + 1, and never decreasing."""
    adjusted = np.empty(len(pvalues))
    largest = 0
    for rank, index in enumerate(np.argsort(pvalues)):
        largest = max(largest, (len(pvalues) - rank) * pvalues[index])
        adjusted[index] = min(largest, 1)
    return adjusted


def test_the_statistic_is_that_of_the_real_rate_with_lags_by_bic(results):
    statistics = {(c.keys["country"], c.keys["test"]): c for c in cells_of(results, "statistic")}
    statistic, _, lags, *_ = adfuller(
        real_yen(), regression="c", autolag="BIC", result_object=False
    )
    assert statistics["japan", "adf"].value == pytest.approx(statistic)
    assert statistics["japan", "adf"].note == f"lags: {lags}"


def test_holms_correction_covers_the_whole_table(results):
    pvalues = [cell.value for cell in cells_of(results, "p_value")]
    assert len(pvalues) == 18
    assert [cell.value for cell in cells_of(results, "holm")] == pytest.approx(holm(pvalues))


def test_the_stars_and_the_last_note_count_the_rejections_at_five_per_cent(results):
    counts = []
    for quantity in ("p_value", "holm"):
        cells = cells_of(results, quantity)
        rejected = [cell.value <= 0.05 for cell in cells]
        assert [cell.mark == "*" for cell in cells] == rejected
        counts.append(sum(rejected))
    before, after = counts
    assert before > after
    assert results[-1].text.startswith(
        f"The series end in 2013-01. Of 18 tests, {before} reject at 5%, and {after} after the "
    )


def test_the_figure_has_each_real_rate_less_its_mean(tmp_path):
    with invented_sources():
        pieces = {piece["country"][0]: piece for piece in computed(FIGURE, tmp_path)}
    assert len(pieces) == 12
    yen = real_yen()
    np.testing.assert_allclose(pieces["japan"]["value"], yen - yen.mean(), atol=1e-12)
    np.testing.assert_allclose(pieces["japan"]["year"], 1973 + np.arange(len(yen)) / 12)


def test_the_parity_table_takes_current_data_or_says_why_not(
    current, server, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(parity_today, "PANEL", ("japan", "uk"))
    (table,) = parity_today.current(offline=False)
    (note,) = computed(table, tmp_path, 0.02)
    assert "the BIS gave no consumer prices" in note.text
    server.files["WS_LONG_CPI/1.0/M.JP+GB+US.628"] = reply(PRICES)
    results = computed(table, tmp_path, 0.02)
    assert sum("SHA-256" in r.text for r in results if isinstance(r, Note)) == 2
    assert len(results) > 30


def test_the_cells_and_the_count_follow_the_librarys_results(monkeypatch, tmp_path):
    results = pd.DataFrame(
        [
            ("japan", "adf", 0.0125, "2020-02", ("One.",)),
            ("japan", "kss", 0.05, "2020-02", ("One.",)),
            ("uk", "adf", 0.051, "2020-01", ()),
            ("uk", "kss", 0.6, "2020-01", ()),
        ],
        columns=["series", "test", "pvalue", "last", "warnings"],
    ).assign(statistic=-2.0, lags=1, pvalue_std_error=0.004)
    library = Mock(return_value=results)
    monkeypatch.setattr(parity_today, "unit_root_tests", library)
    monkeypatch.setattr(parity_today, "_pinned_rates", lambda inputs: ("rates", ["A gap"]))

    found = computed(TABLE, tmp_path, scale=0.1)
    library.assert_called_once_with("rates", lags="bic", replications=1000, seed=1)
    assert [cell.mark for cell in cells_of(found, "p_value")] == ["*", "*", "", ""]
    assert [cell.mark for cell in cells_of(found, "holm")] == ["*", "", "", ""]
    cell = cells_of(found, "p_value")[0]
    assert (cell.basis, cell.std_error) == ("simulated", 0.004)
    assert (cell.replications, cell.failed) == (1000, 0)
    assert np.isnan(cells_of(found, "holm")[0].std_error)
    assert found[-2] == Note("A gap.")
    assert found[-1].text.startswith(
        "The series end in 2020-01 or 2020-02. Of 4 tests, 2 reject at 5%, and 1 after the "
        "correction. 1 of the 12 series carry a warning"
    )


def test_offline_the_current_table_asks_nobody_and_gives_the_day(
    current, server, tmp_path, monkeypatch
):
    calendar = SimpleNamespace(today=lambda: datetime.date(2030, 5, 6))
    monkeypatch.setattr(parity_today, "datetime", SimpleNamespace(date=calendar))
    (table,) = parity_today.current(offline=True)
    (note,) = computed(table, tmp_path)
    assert note.text.startswith("No data on 2030-05-06: current consumer prices need the network")
    assert server.requests == 0
    assert (table.name, table.sources, table.printed) == ("ppp_current", (), False)


def test_the_pinned_table_and_figure_ask_for_the_files_that_they_read():
    assert set(TABLE.sources) == set(FIGURE.sources) == {BIS_CPI.file, FED_AVERAGES.file}
