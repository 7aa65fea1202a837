"""Small files in the providers' layouts, with invented numbers, and what each must give."""

import json
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import nlroot
from nlroot import NlrootError, read_series, unit_root_test
from nlroot.cli.main import main
from nlroot.support.csv_files import read_csv

SAMPLES = Path(__file__).with_name("samples")
QUICK = {"lags": 1, "replications": 99}


def run(file, *options, command="test"):
    arguments = [command, str(SAMPLES / file)]
    if command == "test":
        arguments += ["--tests", "KSS", "--lags", "1", "--replications", "99", "--format", "json"]
    arguments += options
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def column(file, name="RATE", **options):
    return pd.read_csv(SAMPLES / file, **{"index_col": 0, "parse_dates": True} | options)[name]


@pytest.mark.parametrize(
    "row", read_csv(SAMPLES.with_name("expected.csv")), ids=lambda row: row["file"]
)
def test_each_series_is_read_and_tested(row):
    y = read_series(SAMPLES / row["file"])[row["series"]].dropna()
    assert [len(y), y.iloc[0], y.iloc[-1]] == [float(row[k]) for k in ("values", "first", "last")]
    tested = {found["series"]: found["statistic"] for found in json.loads(run(row["file"]).stdout)}
    for statistic in (tested[row["series"]], unit_root_test(y, **QUICK).statistic):
        assert statistic == pytest.approx(float(row["kss"]), abs=5e-5)


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("fred_daily_blank.csv", "2 weekdays have no value"),
        ("daily_weekend_rows.csv", "empty rows for weekends"),
        ("market_closed_4_days.csv", "closures after 2001-09-10"),
        ("fred_md.csv", "codes or footnotes: row 2"),
        ("yahoo_fx.csv", "skipped column 'Volume', rows 2 to 49: the series is constant"),
        ("one_short_column.csv", "skipped column 'SHORT'"),
    ],
)
def test_what_is_dropped_is_noted(file, words):
    result = run(file)
    assert result.exit_code == 0
    assert words in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["turkish_months_newest_first.csv"], "'Ara 2004' is not a date; write the dates as"),
        (["xml_spreadsheet.xls"], "XML spreadsheet; open it, and save it as xlsx"),
        (["three_year_gap.csv"], "2006-01-01 skips a period after 2002-12-01"),
        (["yahoo_fx.csv", "--column", "Volume"], "the series is constant"),
        (["plain.csv", "--aggregate", "last"], "unless a frequency is given"),
        (["plain.csv", "--max-lags", "0"], "at least the 1 lags"),
        (["plain.csv", "--start", "2004", "--end", "2002"], "one after start"),
    ],
)
def test_a_refusal_names_the_true_cause(arguments, words):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    assert words in result.stderr


def test_series_can_be_listed_and_picked():
    listing = run("one_short_column.csv", "--list").stdout.splitlines()
    assert listing[1].split() == ["LONG", "2001-01", "2004-12", "48"]
    assert "too short" in listing[2]
    picked = run("yfinance_two_tickers.csv", "--column", "bbb=x+high", "--column", "Close A*")
    assert [row["series"] for row in json.loads(picked.stdout)] == ["High BBB=X", "Close AAA=X"]


def test_a_sample_range_steps_around_a_gap():
    (row,) = json.loads(run("three_year_gap.csv", "--start", "2006").stdout)
    assert row["nobs"] == 22


def test_pandas_objects_are_understood_as_files_are():
    backwards = column("newest_first.csv", parse_dates=False)
    assert unit_root_test(backwards, **QUICK).statistic == pytest.approx(-1.9146, abs=5e-5)
    changes = column("plain.csv").diff()
    assert unit_root_test(changes, **QUICK).statistic == pytest.approx(-4.9080, abs=5e-5)
    days = column("yahoo_fx.csv", "Close").to_period("D")
    assert unit_root_test(days, **QUICK).statistic == pytest.approx(-1.0379, abs=5e-5)
    with pytest.raises(NlrootError, match="skips a period after 2002-12-01"):
        unit_root_test(column("three_year_gap.csv"))
    with pytest.raises(NlrootError, match="is a panel of AAA, BBB"):
        unit_root_test(
            column("panel_by_date.csv", "q", index_col=["date", "country"], parse_dates=False)
        )


def test_names_in_any_case_and_as_statsmodels_spells_them():
    y = column("plain.csv")
    chosen = unit_root_test(y, "ADF", lags="AIC", replications=99)
    assert (chosen.test, chosen.lags, round(chosen.statistic, 4)) == ("adf", 10, 0.4055)
    assert unit_root_test(y, "adf", trend="nc", **QUICK).statistic == pytest.approx(
        -1.1918, abs=5e-5
    )
    assert (
        "general-to-specific"
        in unit_root_test(y, "SupLR", lags="t-stat", replications=99).specification
    )
    assert nlroot.fit(y, "ESTAR", trend="CT").model == "estar"


def test_models_refuse_with_the_meaning():
    assert "fit its changes" in run("cpi.csv", "--log", "--model", "markov", command="fit").stderr
    fitted = nlroot.fit(column("index_near_100.csv", "q", index_col=None), "estar", unit_root=True)
    with pytest.raises(NlrootError, match="it is a distance from that"):
        fitted.half_life(history=100.8)
