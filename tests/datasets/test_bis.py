"""Requests to the test server, which stands in for the BIS."""

import hashlib
import json
from pathlib import Path

import pandas as pd
import pytest

from nlroot.datasets.areas import AREAS
from nlroot.datasets.bis import Bis
from nlroot.datasets.real_rates import current_quotes
from nlroot.errors import DataError

JAPANS_PRICES = "WS_LONG_CPI/1.0/M.JP.628"
HEADER = "REF_AREA,TIME_PERIOD,OBS_VALUE"


@pytest.fixture
def bis(server, tmp_path, monkeypatch):
    monkeypatch.setenv("NLROOT_BIS_URL", server.url("").rstrip("/"))
    return Bis(tmp_path, offline=False)


def test_a_reply_is_read_in_each_of_its_forms(bis, server):
    replies = [
        f"{HEADER}\nJP,1990-02,20\nJP,1990-01,1.5",
        f"\ufeff{HEADER}\nJP,1990-01,1.5\nJP,1990-02,20",
        "REF_AREA:Area,TIME_PERIOD:Month,OBS_VALUE:Value\nJP,1990-01,1.5\nJP,1990-02,20",
        f"{HEADER},UNIT_MULT\nJP,1990-01,1.5,\nJP,1990-02,2,1",
        f"{HEADER}\nJP,1990-01,1.5\nJP,1990-02,20\nJP,1990-03, \nJP,1990-04,NaN",
    ]
    for reply in replies:
        server.files[JAPANS_PRICES] = reply.encode()
        prices = bis.prices(["JP"], "1990-01")["JP"]
        assert list(prices.items()) == [(pd.Period("1990-01"), 1.5), (pd.Period("1990-02"), 20)]


def test_a_failure_is_named_with_its_address(bis, server):
    problems = {
        b"REF_AREA,TIME_PERIOD\nOBS_VALUE,1": "the reply is not a table of observations",
        b"\xff\xfe": "the reply is not a table of observations",
        b" \n": "the reply is empty",
    }
    for reply, problem in problems.items():
        server.files[JAPANS_PRICES] = reply
        with pytest.raises(DataError, match=rf"no consumer prices: {problem} \(.*M\.JP\.628"):
            bis.prices(["JP"], "1990-01")
    assert bis.replies == []


def test_even_an_unreadable_reply_is_kept_with_its_record(bis, server, tmp_path):
    reply = f"{HEADER}\nJP,1990-01,many".encode()
    server.files[JAPANS_PRICES] = reply
    with pytest.raises(DataError, match="cannot be read"):
        bis.prices(["JP"], "1990-01")

    (record,) = bis.replies
    kept = Path(record.pop("file"))
    digest = hashlib.sha256(reply).hexdigest()
    assert kept == next(tmp_path.glob(f"WS_LONG_CPI-*-{digest[:8]}.csv"))
    assert kept.read_bytes() == reply
    assert json.loads(kept.with_suffix(".json").read_text()) == record
    assert record["sha256"] == digest
    assert record["address"] == server.url(f"{JAPANS_PRICES}?format=csv&startPeriod=1990-01")
    assert record["date"].endswith("+00:00")


def test_current_quotes_ask_from_the_start_and_for_no_rate_of_the_dollar(bis, server):
    server.files = {
        "WS_LONG_CPI/1.0/M.JP+GB+US.628": f"{HEADER}\nJP,1990-01,1\nGB,1990-01,2\nUS,1990-02,3",
        "WS_XRU/1.0/M.JP+GB..A": f"{HEADER}\nJP,1990-01,4\nGB,1990-02,5",
    }
    server.files = {name: text.encode() for name, text in server.files.items()}
    quotes = current_quotes(bis, [AREAS["JP"], AREAS["GB"], AREAS["US"]], "1985-06")
    assert [asked.partition("startPeriod=")[2] for asked in server.asked] == ["1985-06"] * 2
    assert {code: list(y) for code, y in quotes.prices.items()} == {"JP": [1], "GB": [2], "US": [3]}
    assert {code: list(y) for code, y in quotes.averages.items()} == {"JP": [4], "GB": [5]}


def test_offline_the_server_is_not_asked(bis, server):
    bis.offline = True
    with pytest.raises(DataError, match="current exchange rates need the network"):
        bis.dollar_rates(["JP"], "1990-01")
    assert server.requests == 0
