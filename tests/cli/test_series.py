import json

import pandas as pd
import pytest
from command_line import Y, run

from nlroot import simulate, unit_root_test
from nlroot.api.hypothesis_tests import from_file
from nlroot.core.statistics.catalogue import BATTERY

QUICK = ("--replications", "199")


def test_json_has_the_librarys_numbers(file):
    result = run(
        "test", file, "--column", "GDP_%&$", "--tests", "kss,qem", "--lags", 1, "--format", "json"
    )
    expected = unit_root_test(Y, "qem", lags=1)
    assert json.loads(result.stdout)[1] == {
        "series": "GDP_%&$",
        "test": "qem",
        "statistic": pytest.approx(expected.statistic),
        "pvalue": expected.pvalue,
        "lags": 1,
        "nobs": 78,
        "warnings": list(expected.warnings),
    }


def test_the_pvalue_of_a_walk_is_the_librarys(tmp_path):
    """A stationary series would get the smallest possible p-value from any null distribution."""
    walk = simulate("random_walk", 80)
    pd.DataFrame({"x": walk}).to_csv(tmp_path / "x.csv", index=False)
    result = run("test", tmp_path / "x.csv", "--tests", "qem", "--lags", 1, "--format", "json")
    (row,) = json.loads(result.stdout)
    assert row["pvalue"] == unit_root_test(walk, "qem", lags=1).pvalue
    assert 0.01 < row["pvalue"] < 0.99


def test_the_default_is_the_battery_on_every_column(file):
    output = run("test", file, *QUICK).stdout
    assert "=1+1: 1973Q1 to 1992Q4" in output
    assert all(output.count(f"  {name} ") == 2 for name in BATTERY)


def test_names_stay_text(file):
    assert "\n'=1+1,adf," in run("test", file, *QUICK, "--format", "csv").stdout
    assert r"GDP\_\%\&\$ & ADF" in run("test", file, *QUICK, "--format", "latex").stdout


@pytest.mark.parametrize("form", ["table", "csv", "json", "latex"])
def test_every_format_has_the_warnings_with_their_options(tmp_path, form):
    pd.DataFrame({"x": Y + range(80)}).to_csv(tmp_path / "x.csv", index=False)
    output = run("test", tmp_path / "x.csv", *QUICK, "--format", form).stdout
    assert "The series drifts up" in output
    assert "--trend ct" in " ".join(output.replace("{}", "").split())


def test_the_remedies_are_options(file):
    options = {"lags": "maic", "detrend": "gls", "grid": "wide"}
    flags = [f"--{name}={value}" for name, value in options.items()]
    result = run("test", file, "--tests", "w_exp", *QUICK, *flags, "--format", "json")
    expected = unit_root_test(Y, "w_exp", replications=199, **options)
    assert json.loads(result.stdout)[0]["statistic"] == pytest.approx(expected.statistic)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--log",), "column 'GDP_%&$', row"),
        (("--tests", "kss,oops"), "test = 'oops'"),
        (("--lags", "many"), "lags = 'many'"),
        (("--lags", "-1"), "lags = -1 "),
        (("--lags", "60"), "series 'GDP_%&$': 80 values are too short for 60 lags"),
    ],
)
def test_bad_input_exits_with_a_message(file, arguments, message):
    result = run("test", file, *arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr


@pytest.mark.parametrize(("values", "problem"), [([1.5] * 30, "constant"), (Y[:9], "too short")])
def test_an_untestable_column_is_named_with_its_rows(tmp_path, values, problem):
    pd.DataFrame({"x": values}).to_csv(tmp_path / "x.csv", index=False)
    assert (
        f"'x', rows 2 to {len(values) + 1}: the series is {problem}"
        in run("test", tmp_path / "x.csv").stderr
    )


@pytest.fixture
def invented_results(monkeypatch):
    """Replace the results of any file by those of two daily series, out of alphabetical order."""
    results = pd.DataFrame(
        {
            "series": ["z\x1b", "a"],
            "lags": [1, 2],
            "pvalue": [0.00001, 0.07],
            "warnings": [("One.", "Two\x1b."), ()],
        }
    ).assign(
        test="kss",
        statistic=-4.0,
        critical_5=-2.9,
        nobs=77,
        first=pd.Timestamp("2001-02-03"),
        last=pd.Timestamp("2001-04-05"),
    )
    monkeypatch.setattr(from_file, "run_on_contents", lambda *_, **__: results)


def test_the_table_keeps_the_files_order_and_never_prints_a_p_value_of_zero(file, invented_results):
    output = run("test", file).stdout
    first, second, _ = (block.splitlines() for block in output.split("\n\n"))
    assert first[0].endswith(": 2001-02-03 to 2001-04-05, 1 lag, 77 observations used")
    assert second[0] == "a: 2001-02-03 to 2001-04-05, 2 lags, 77 observations used"
    assert first[2].split() == ["kss", "-4.000", "-2.900", "0.0001", "***"]
    assert second[2].split() == ["kss", "-4.000", "-2.900", "0.0700", "*"]


def test_no_control_character_reaches_the_terminal(file, invented_results):
    assert "\x1b" not in run("test", file).stdout


def test_csv_has_all_of_a_rows_warnings_in_one_field(file, invented_results):
    assert ",One. Two" in run("test", file, "--format", "csv").stdout
