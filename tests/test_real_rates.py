"""Real exchange rates from the pinned files, and from a server that answers as the BIS does."""

import hashlib
import json

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from harness import computed

from nlroot import NlrootError, read_series, real_exchange_rates
from nlroot.cli.main import main
from nlroot.datasets import rates
from nlroot.datasets.areas import AREAS, find_area
from nlroot.exhibits.cells import Note
from nlroot.extensions import parity_today

MONTHS = pd.period_range("2020-01", periods=40, freq="M")
LOGS = pd.DataFrame(np.random.default_rng(2).normal(0, 0.02, (40, 5)).cumsum(axis=0), MONTHS)
PRICES = np.exp(4 + LOGS[[0, 1, 2]]).set_axis(["JP", "GB", "US"], axis=1)
RATES = np.exp(LOGS[[3, 4]]).set_axis(["JP", "GB"], axis=1)
PRICES_KEY, RATES_KEY = "WS_LONG_CPI/1.0/M.JP+GB.628", "WS_XRU/1.0/M.JP+GB..A"


def reply(table, power=0):
    """Newest first, as nothing promises an order."""
    lines = [
        f"M,{area},{month},{value / 10**power},{power}, A title,A".replace("nan", "NaN")
        for area in table
        for month, value in table[area][::-1].items()
    ]
    return "\n".join(
        ["FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT,TITLE,OBS_STATUS", *lines]
    ).encode()


@pytest.fixture
def current(server, tmp_path, monkeypatch):
    monkeypatch.setenv("NLROOT_BIS_URL", server.url("").rstrip("/"))
    monkeypatch.setenv("NLROOT_OFFLINE", "0")
    server.files |= {PRICES_KEY: reply(PRICES), RATES_KEY: reply(RATES, 3)}
    return lambda: real_exchange_rates("Japan", "GBR", current=True, folder=tmp_path)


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


def test_the_command_gives_the_pipelines_series_for_the_test_command(downloads, mirror, tmp_path):
    arguments = [
        "rates",
        "germany",
        "JP",
        "--base",
        "canada",
        "--end",
        "2009",
        "-o",
        tmp_path / "q.csv",
    ]
    assert CliRunner().invoke(main, list(map(str, arguments))).exit_code == 0
    found = read_series(tmp_path / "q.csv")
    for country in ("germany", "japan"):
        ours, base = (rates.monthly_real_rate(downloads, c) for c in (country, "canada"))
        np.testing.assert_allclose(found[country], (ours - base)["1973-01":"2009-12"])


def test_no_pinned_rate_jumps_when_the_euro_comes(mirror):
    members = [area for area in AREAS.values() if area.euro]
    changes = real_exchange_rates([area.iso2 for area in members], "euro area").diff().abs()
    assert changes.loc["1999-02":].max().max() < 0.15
    first = real_exchange_rates([area.iso2 for area in members], "denmark").diff().abs()
    assert first.loc["1999-01"].max() < 0.1


def test_an_unknown_country_gets_a_suggestion():
    with pytest.raises(NlrootError, match=r"did you mean germany\?"):
        find_area("Germny", "countries")
