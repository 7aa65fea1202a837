"""Each option of `real_exchange_rates` and of `nlroot rates` changes what it should."""

import io

import numpy as np
import pandas as pd
import pytest
from option_checks import checks, run_command

from nlroot import real_exchange_rates

MONTHS = pd.period_range("2020-01", periods=36, freq="M")
LOGS = np.random.default_rng(2).normal(0, 0.02, (36, 5)).cumsum(axis=0)
PRICES = pd.DataFrame(np.exp(4 + LOGS[:, :3]), MONTHS, ["JP", "CA", "GB"])
PER_DOLLAR = pd.DataFrame(np.exp(LOGS[:, 2:] / 2), MONTHS, ["JP", "CA", "GB"])


def reply(table):
    """Return the table as the BIS would send it."""
    lines = ["FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT,OBS_STATUS"]
    for area in table:
        for month, value in table[area].items():
            lines.append(f"M,{area},{month},{value},0,A")
    return "\n".join(lines).encode()


def by_library(countries, **options):
    return real_exchange_rates(countries, **options).rename(index=str)


def by_command(countries, current=False, **options):
    arguments = ["rates", *countries]
    if current:
        arguments.append("--current")
    for name, value in options.items():
        arguments += [f"--{name}", value]
    return pd.read_csv(io.StringIO(run_command(*arguments)), index_col=0)


@pytest.fixture(params=[by_library, by_command])
def rates(request):
    """The function or the command, called in the same way."""
    return request.param


@pytest.fixture
def bis(server, monkeypatch):
    """A server on this machine that answers for Japan, Canada and the United Kingdom."""
    monkeypatch.setenv("NLROOT_BIS_URL", server.url("").rstrip("/"))
    monkeypatch.setenv("NLROOT_OFFLINE", "0")
    server.files["WS_LONG_CPI/1.0/M.JP+CA+GB.628"] = reply(PRICES)
    server.files["WS_XRU/1.0/M.JP+CA+GB..A"] = reply(PER_DOLLAR)


@checks("real_exchange_rates", "countries", "base", "current")
@checks("nlroot rates", "COUNTRIES", "--base", "--current")
def test_current_rates_are_each_countrys_against_the_base(rates, bis, tmp_path):
    found = rates(["JP", "canada"], base="uk", current=True, folder=tmp_path)
    real = np.log(PER_DOLLAR / PRICES)
    assert list(found) == ["japan", "canada"]
    np.testing.assert_allclose(found, real[["JP", "CA"]].sub(real["GB"], axis=0))


@checks("real_exchange_rates", "start", "end")
@checks("nlroot rates", "--start", "--end")
def test_start_and_end_are_the_first_and_last_month(rates, bis, tmp_path):
    options = {"base": "uk", "current": True, "folder": tmp_path}
    found = rates(["JP", "CA"], start="2020-04", end=2021, **options)
    assert (found.index[0], found.index[-1]) == ("2020-04", "2021-12")


@checks("real_exchange_rates", "folder")
@checks("nlroot rates", "--folder")
def test_the_replies_are_kept_in_the_folder(rates, bis, tmp_path):
    rates(["JP", "CA"], base="uk", current=True, folder=tmp_path)
    kept = {path.read_bytes() for path in tmp_path.rglob("*.csv")}
    assert kept == {reply(PRICES), reply(PER_DOLLAR)}


@checks("nlroot rates", "--output")
def test_output_goes_to_the_file_and_not_to_the_screen(bis, tmp_path):
    command = ["rates", "JP", "CA", "--base", "uk", "--current", "--folder", tmp_path]
    assert run_command(*command, "--output", tmp_path / "rates.csv") == ""
    assert (tmp_path / "rates.csv").read_text() == run_command(*command)
