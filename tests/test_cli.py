import json
import subprocess
import sys

import pandas as pd
import pytest
from click.testing import CliRunner

from nlroot import simulate, unit_root_test
from nlroot.cli import main as commands
from nlroot.csv_files import write_csv
from nlroot.inference import fitting, progress
from nlroot.judging.comparison import COLUMNS
from nlroot.statistics.catalogue import BATTERY, TESTS

Y = simulate("estar", 80, phi=-1, gamma=0.1)
QUICK = ("--replications", "199")


def run(*arguments):
    return CliRunner().invoke(commands.main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def file(tmp_path):
    dates = pd.period_range("1973Q1", periods=80, freq="Q", name="date")
    pd.DataFrame({"GDP_%&$": Y, "=1+1": Y.cumsum()}, dates).to_csv(tmp_path / "data.csv")
    return tmp_path / "data.csv"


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


def test_fit_prints_estimates_and_diagnostics_and_saves_the_plot(file, tmp_path):
    result = run(
        "fit",
        file,
        "--column",
        "GDP_%&$",
        "--model",
        "estar",
        "--half-life",
        "--plot",
        tmp_path / "fit.pdf",
    )
    assert "gamma" in result.stdout
    assert "halves in" in result.stdout
    assert "parameter constancy" in result.stdout
    assert (tmp_path / "fit.pdf").read_bytes().startswith(b"%PDF")


def test_auto_shows_its_choice_and_forecasts(file, tmp_path):
    chosen = ("fit", file, "--column", "GDP_%&$", "--model", "auto")
    output = run(*chosen, "--forecast", 2, "--fan", tmp_path / "fan.png").stdout
    assert output.index("Model selection") < output.index("estimates") < output.index("1993Q2")
    assert (tmp_path / "fan.png").is_file()
    assert run(*chosen, "--format", "latex").stdout.startswith(r"\begin{table}")
    assert "auto chooses --order itself" in run(*chosen, "--order", 2).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--log",), "column 'GDP_%&$', row"),
        (("--tests", "kss,oops"), "test = 'oops'"),
        (("--lags", "many"), "lags = 'many'"),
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


def test_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_PATIENCE", 0.0)
    with progress.Progress("testing", shown=True) as shown:
        shown.reached(0.5)
        printed = ""
        for _ in range(500):
            printed += capsys.readouterr().err
            if printed or shown._done.wait(0.01):
                break
    assert printed.startswith("testing: ")


def test_help_imports_nothing_heavy_and_lists_what_exists():
    code = "import sys, nlroot.cli.main; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    assert all(f" {name}" in run("test", "--help").stdout for name in TESTS)
    (model,) = (option for option in commands.fit.params if option.name == "model")
    assert set(model.type.choices) == {"auto", *fitting.OPTIONS}


def test_init_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert (tmp_path / "new/data/published/kss2003/table1.csv").is_file()
    (tmp_path / "new/config.yaml").write_text("mine")
    assert "exists already" in run("init", tmp_path / "new").stderr
    assert (tmp_path / "new/config.yaml").read_text() == "mine"


@pytest.fixture
def comparison(tmp_path, rng):
    def write(name, bias=0.0, statistic=-2.5, error=500.0):
        base = {"paper": "kss2003", "reading": "described", "published": "0.5", "verdict": "match"}
        errors = {"table": "table3", "std_error": 0.01, "replications": 2500, "failed": 0}
        rates = 0.5 + 0.01 * (bias + rng.standard_normal(400))
        rows = [base | errors | {"cell": f"T={T}", "reproduced": r} for T, r in enumerate(rates)]
        rows.append(
            base | {"table": "table5", "cell": "uk", "reproduced": statistic, "verdict": "differs"}
        )
        rows.append(base | {"table": "table5", "cell": "quantity=std_error", "reproduced": error})
        write_csv(tmp_path / name, COLUMNS, rows)
        return tmp_path / name

    return write


def test_diff_shows_a_paper_or_table(comparison):
    ours = ("--comparison", comparison("ours.csv"))
    assert "T=399" in run("diff", "kss2003", *ours).stdout
    for narrowed in (("kss2003", "table5"), ("--differing",)):
        output = run("diff", *narrowed, *ours).stdout
        assert "uk" in output
        assert "T=399" not in output
    assert "it has table3, table5" in run("diff", "kss2003", "table9", *ours).stderr


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ({}, 0),
        ({"bias": 3}, 1),
        ({"statistic": -2.505}, 1),
        ({"error": 501}, 0),
        ({"error": 510}, 1),
    ],
)
def test_diff_against_fails_only_beyond_chance(comparison, other, status):
    result = run(
        "diff",
        "--comparison",
        comparison("ours.csv"),
        "--against",
        comparison("other.csv", **other),
    )
    assert result.exit_code == status
    assert ("The runs agree" in result.stdout) == (status == 0)


def test_diff_refuses_what_is_no_comparison(comparison, file):
    assert (
        "is not a comparison"
        in run("diff", "--comparison", comparison("a.csv"), "--against", file).stderr
    )
