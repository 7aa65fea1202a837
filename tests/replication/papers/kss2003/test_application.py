import numpy as np
import pandas as pd
import pytest
import reference
from checkout import ROOT
from exhibit_runs import compared, computed, declared

from nlroot.datasets import parity
from nlroot.datasets.readers import BIS_ANNUAL_CPI
from nlroot.datasets.sources import Downloads, read_sources
from nlroot.replication.exhibits.cells import Note
from nlroot.replication.papers.kss2003.analysis import analyse
from nlroot.replication.papers.kss2003.series import INTEREST, real_rate


@pytest.mark.parametrize("test", ["adf", "kss"])
def test_the_real_exchange_rates_come_near_print(downloads, tmp_path, test):
    wanted = {"series": "real_exchange_rate", "test": test}.items()
    rows = compared("kss2003", "table5", tmp_path, downloads=downloads)
    gaps = [row.gap for row in rows if wanted <= row.published.keys.items()]
    assert len(gaps) == 10
    assert np.abs(gaps).mean() <= 0.15


def test_the_note_names_substitutes_and_short_samples(downloads, tmp_path):
    results = computed(declared("kss2003")["table5"], tmp_path, downloads=downloads)
    interest, exchange = (result.text for result in results if isinstance(result, Note))
    assert "Australia: three-month rate for the two-year bond yield, 1968Q1 to 2000Q3" in interest
    assert "Canada" not in interest
    interpolated = "prices of 1957Q1 to 1960Q1 interpolated from annual ones"
    assert interpolated in interest
    assert exchange == f"Real exchange rates. Netherlands: {interpolated}."


def test_without_the_annual_prices_the_dutch_rate_starts_later_and_says_so(mirror):
    sources = read_sources(ROOT / "data/sources.csv")
    del sources[BIS_ANNUAL_CPI.file]
    rate = real_rate(Downloads(mirror, sources.values()), INTEREST, "netherlands")
    assert rate.remark == "policy rate for the discount rate, 1960Q2 to 1998Q4"


def test_footnote_12_tests_the_detrended_series(tmp_path):
    yen = parity.real_exchange_rate("japan")  # a run without downloads falls back on it
    residuals = reference.adjust(yen.to_numpy(), "ct")
    expected = analyse(pd.Series(residuals)).statistics["kss"]
    *cells, note = computed(declared("kss2003")["footnote12"], tmp_path)
    values = {(cell.keys["country"], cell.keys["test"]): cell.value for cell in cells}
    assert values["japan", "kss"] == pytest.approx(expected)
    assert {cell.stand_in for cell in cells} == {"fallback"}
    assert "plm/Parity" in note.text


def test_without_downloads_only_spain_has_no_data(tmp_path):
    for row in compared("kss2003", "table5", tmp_path):
        spain = row.published.keys["country"] == "spain"
        assert (row.verdict == "no_data") == spain
        assert ("plm/Parity" in row.note) != spain
