"""Each option of `nlroot test`, and each for reading a file, gives the library's numbers."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from option_checks import checks, run_command

from nlroot import fit, read_series, simulate, unit_root_tests

QUICK_TEST = ["--tests", "kss", "--lags", 0, "--replications", 99]

# Each flag, with the file and the arguments that try it, and the same for `read_series`.
READING = {
    "PATH": ("rates.csv", [], {}),
    "--column": ("rates.csv", ["--column", "mark"], {"columns": "mark"}),
    "--log": ("rates.csv", ["--log"], {"log": True}),
    "--sheet": ("book.xlsx", ["--sheet", "second"], {"sheet": "second"}),
    "--decimal": ("commas.csv", ["--decimal", ","], {"decimal": ","}),
    "--start": ("rates.csv", ["--start", "2003"], {"start": 2003}),
    "--end": ("rates.csv", ["--end", "2007Q2"], {"end": "2007Q2"}),
    "--frequency": ("rates.csv", ["--frequency", "quarterly"], {"frequency": "quarterly"}),
    "--aggregate": (
        "rates.csv",
        ["--frequency", "quarterly", "--aggregate", "last"],
        {"frequency": "quarterly", "aggregate": "last"},
    ),
}
# Each flag, with the arguments that try it, and the same for `unit_root_tests`.
TESTING = {
    "--tests": (["--tests", "eg,adf"], {"tests": ["eg", "adf"]}),
    "--trend": (["--trend", "ct"], {"trend": "ct"}),
    "--lags": (["--lags", 5], {"lags": 5}),
    "--max-lags": (["--max-lags", 0], {"max_lags": 0}),
    "--detrend": (["--detrend", "gls"], {"detrend": "gls"}),
    "--grid": (["--grid", "wide"], {"grid": "wide"}),
    "--bootstrap": (["--bootstrap"], {"bootstrap": True}),
    "--replications": (["--replications", 136], {"replications": 136}),
    "--seed": (["--seed", 3], {"seed": 3}),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("series")
    months = pd.period_range("2001-01", periods=120, freq="M").astype(str)
    logs = {
        "yen": simulate("random_walk", 120, rho=0.5),
        "mark": simulate("ar", 120, psi=0.7, seed=1),
    }
    table = np.exp(4 + pd.DataFrame(logs, months).rename_axis("month") / 50)
    table.to_csv(folder / "rates.csv")
    table.to_csv(folder / "commas.csv", sep=";", decimal=",", float_format="%.3f")
    with pd.ExcelWriter(folder / "book.xlsx") as book:
        table[["yen"]].to_excel(book, sheet_name="first")
        table[["mark"]].to_excel(book, sheet_name="second")
    return folder


def table_from_command(*arguments):
    return pd.read_csv(io.StringIO(run_command("test", *arguments, "--format", "csv")))


def numbers(table):
    return table[["statistic", "pvalue", "lags", "nobs", "critical_5"]].to_numpy()


@checks("nlroot test", *READING)
@pytest.mark.parametrize("flag", READING)
def test_the_series_tested_are_those_that_the_library_reads(folder, flag):
    name, arguments, options = READING[flag]
    expected = unit_root_tests(
        read_series(folder / name, **options), "kss", lags=0, replications=99
    )
    found = table_from_command(folder / name, *QUICK_TEST, *arguments)
    np.testing.assert_allclose(numbers(found), numbers(expected))


@checks("nlroot fit", *READING)
@pytest.mark.parametrize("flag", READING)
def test_the_series_fitted_are_those_that_the_library_reads(folder, flag):
    name, arguments, options = READING[flag]
    data = read_series(folder / name, **options)
    output = run_command("fit", folder / name, "--model", "ar", *arguments)
    assert output.count("AR estimates") == len(data.columns)
    for column in data:
        assert f"{fit(data[column], 'ar').loglik:.3f} (AIC" in output


@checks("nlroot test", "--list")
@checks("nlroot fit", "--list")
@pytest.mark.parametrize("command", [["test"], ["fit", "--model", "ar"]])
def test_list_names_the_series_and_does_nothing_else(folder, command):
    lines = run_command(*command, folder / "rates.csv", "--list").splitlines()
    assert [line.split() for line in lines[1:]] == [
        ["yen", "2001-01", "2010-12", "120"],
        ["mark", "2001-01", "2010-12", "120"],
    ]


@checks("nlroot test", "--date-order")
@checks("nlroot fit", "--date-order")
@pytest.mark.parametrize("command", [["test"], ["fit", "--model", "ar"]])
def test_date_order_says_which_number_is_the_month(tmp_path, command):
    dates = pd.date_range("2001-01-01", periods=24, freq="MS").strftime("%d/%m/%Y")
    table = pd.DataFrame({"date": dates, "rate": simulate("ar", 24, psi=0.5)})
    table.to_csv(tmp_path / "dates.csv", index=False)
    listing = [*command, tmp_path / "dates.csv", "--list", "--date-order"]
    assert run_command(*listing, "dmy").split()[-3:] == ["2001-01", "2002-12", "24"]
    # Read with the month first, these are twelve days of January in each of two years.
    assert "skips a period after 01/12/2001" in run_command(*listing, "mdy")


@checks("nlroot test", *TESTING)
@pytest.mark.parametrize("flag", TESTING)
def test_a_flag_gives_the_librarys_numbers_for_that_argument(folder, flag):
    arguments, options = TESTING[flag]
    data = read_series(folder / "rates.csv", "yen")
    usual = {"tests": "w_exp", "replications": 99}
    expected = numbers(unit_root_tests(data, **(usual | options)))
    assert not np.array_equal(expected, numbers(unit_root_tests(data, **usual)))
    usual_flags = ["--column", "yen", "--tests", "w_exp", "--replications", 99]
    found = table_from_command(folder / "rates.csv", *usual_flags, *arguments)
    np.testing.assert_allclose(numbers(found), expected)


@checks("nlroot test", "--format")
def test_every_format_has_the_same_statistic(folder):
    arguments = [folder / "rates.csv", "--column", "yen", *QUICK_TEST]
    (statistic,) = table_from_command(*arguments)["statistic"]
    (record,) = json.loads(run_command("test", *arguments, "--format", "json"))
    assert record["statistic"] == pytest.approx(statistic)
    plain = run_command("test", *arguments, "--format", "table")
    assert f" {statistic:.3f} " in plain
    latex = run_command("test", *arguments, "--format", "latex")
    assert r"\begin{tabular}" in latex
    assert f"{abs(statistic):.3f}" in latex
