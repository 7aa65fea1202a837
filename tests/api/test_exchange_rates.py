"""Real exchange rates from the pinned files, and from a server that answers as the BIS does."""

import hashlib
import json
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from bis_replies import PRICES, PRICES_KEY, RATES, RATES_KEY, reply

from nlroot import NlrootError, real_exchange_rates
from nlroot.api import exchange_rates
from nlroot.datasets.areas import AREAS
from nlroot.datasets.sources import Source


def test_current_rates_follow_the_formula_and_each_reply_is_kept(current, server, tmp_path):
    expected = np.log(RATES["JP"] / RATES["GB"] * PRICES["GB"] / PRICES["JP"])
    np.testing.assert_allclose(current()["japan"], expected)
    records = sorted(tmp_path.glob("replies/*.json"))
    for path, asked in zip(records, server.asked, strict=True):
        record = json.loads(path.read_text())
        assert record["address"].endswith(asked) and asked.endswith(
            "format=csv&startPeriod=1973-01"
        )
        assert record["sha256"] == hashlib.sha256(path.with_suffix(".csv").read_bytes()).hexdigest()
        assert pd.Timestamp(record["date"]).tz


def test_one_missing_month_is_interpolated_and_two_end_the_series(current, server):
    whole, prices = current()["japan"], PRICES.copy()
    prices.loc["2020-06", "GB"] = prices.loc["2022-11":"2022-12", "JP"] = np.nan
    server.files[PRICES_KEY] = reply(prices)
    found = current()
    filled = np.log(PRICES["GB"][["2020-05", "2020-07"]]).mean() - np.log(PRICES["GB"]["2020-06"])
    assert found["japan"]["2020-06"] - whole["2020-06"] == pytest.approx(filled)
    assert found.attrs["notes"] == [
        "United Kingdom: prices for 2020-06 are interpolated",
        "Japan: the data have gaps or breaks, so only 2020-01 to 2022-10 is given",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no exchange rates: it has none for this request"),
        (b"", "the reply is empty"),
        (b"<html><body>Maintenance", "a web page"),
        (b"<?xml version='1.0'?><Error/>", "not a table of observations"),
        (reply(RATES.iloc[:0]), "no exchange rates for JP, GB"),
        (reply(RATES.assign(GB=np.nan)), "no exchange rates for GB"),
        (reply(pd.concat([RATES, RATES])), "two values for one month"),
        (reply(RATES).replace(b"2020-03", b"soon"), "cannot be read"),
    ],
)
def test_a_bad_reply_is_named(current, server, content, message):
    server.files[RATES_KEY] = content
    with pytest.raises(NlrootError, match=message):
        current()


def test_offline_asks_nobody(current, server, monkeypatch):
    monkeypatch.setenv("NLROOT_OFFLINE", "1")
    with pytest.raises(NlrootError, match="offline"):
        current()
    assert server.requests == 0


def test_no_pinned_rate_jumps_when_the_euro_comes(mirror):
    members = [area for area in AREAS.values() if area.euro]
    changes = real_exchange_rates([area.iso2 for area in members], "euro area").diff().abs()
    assert changes.loc["1999-02":].max().max() < 0.15
    first = real_exchange_rates([area.iso2 for area in members], "denmark").diff().abs()
    assert first.loc["1999-01"].max() < 0.1


def test_a_country_that_is_named_twice_is_asked_for_once(server, current, tmp_path):
    rates = real_exchange_rates("Japan, JP", "GBR", current=True, folder=tmp_path)
    assert list(rates) == ["japan"]


def test_one_month_may_be_both_the_start_and_the_end(current, tmp_path):
    options = {"start": "2020-01", "end": "2020-01", "current": True, "folder": tmp_path}
    assert len(real_exchange_rates("Japan", "GBR", **options)) == 1


def test_an_empty_list_of_countries_is_refused(tmp_path):
    with pytest.raises(NlrootError, match="some other than the base"):
        real_exchange_rates([], folder=tmp_path)


def test_only_missing_and_changed_files_are_fetched_if_the_mirror_lacks_any(tmp_path):
    digest = hashlib.sha256(b"pinned").hexdigest()
    sources = [Source(name, "", digest) for name in ("whole", "changed", "missing")]
    (tmp_path / "whole").write_bytes(b"pinned")
    (tmp_path / "changed").write_bytes(b"changed")
    fetched = []

    def fetch(source, path):
        path.write_bytes(b"pinned")
        fetched.append(path)

    fetcher = SimpleNamespace(
        mirror=tmp_path / "mirror",
        mirrored=lambda source: source.file == "whole",
        fetch=fetch,
    )
    exchange_rates._downloads(fetcher, sources, tmp_path)
    assert fetched == [tmp_path / "changed", tmp_path / "missing"]
