import numpy as np
import pytest
from exhibit_runs import compared, computed, declared

from nlroot.replication.exhibits.cells import Note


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
    assert exchange == "Real exchange rates. Netherlands: 1960Q2 to 1998Q4."


def test_without_downloads_only_spain_has_no_data(tmp_path):
    for row in compared("kss2003", "table5", tmp_path):
        spain = row.published.keys["country"] == "spain"
        assert (row.verdict == "no_data") == spain
        assert ("plm/Parity" in row.note) != spain
