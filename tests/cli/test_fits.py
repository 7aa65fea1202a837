import math
from unittest.mock import Mock

import pandas as pd
import pytest
from command_line import run

from nlroot import Fitted, fit
from nlroot.cli import fits
from nlroot.errors import SeriesError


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
    "option",
    [
        "--order 1",
        "--delay 1",
        "--locations 0",
        "--intercept",
        "--unit-root",
        "--symmetric",
        "--trim 0",
    ],
)
def test_auto_refuses_an_option_that_it_chooses_even_at_its_default(file, option):
    result = run("fit", file, "--model", "auto", *option.split())
    assert f"auto chooses {option.split()[0]} itself" in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--format latex --forecast 2", "gives the estimates alone"),
        ("--level 95", "level = 95"),
        ("--forecast 2 --fan fan.png", "a picture needs one series"),
        ("--forecast 0", "horizon = 0"),
    ],
)
def test_an_option_that_cannot_be_followed_is_refused(file, monkeypatch, options, message):
    monkeypatch.chdir(file.parent)
    result = run("fit", file, "--model", "ar", *options.split())
    assert message in result.stderr
    assert result.stdout == ""


def refuse(monkeypatch, *names):
    """Make the fits of the named series fail."""

    def fit_or_refuse(series, **options):
        if series.name in names:
            raise SeriesError("it needs trim=0.1")
        return fit(series, **options)

    monkeypatch.setattr(fits, "fit", fit_or_refuse)


def test_a_series_that_cannot_be_fitted_does_not_stop_the_others(file, monkeypatch):
    refuse(monkeypatch, "GDP_%&$")
    result = run("fit", file, "--model", "ar", "--format", "latex")
    assert result.exit_code == 0
    assert "skipped 'GDP_%&$': it needs --trim 0.1" in result.stderr
    assert result.stdout.startswith(r"\begin{table}")
    assert "tab:estimates-1" in result.stdout


def test_it_is_an_error_if_a_named_series_or_every_series_fails(file, monkeypatch):
    refuse(monkeypatch, "GDP_%&$", "=1+1")
    command = ("fit", file, "--model", "ar")
    assert run(*command).stderr.endswith("Error: no series could be fitted\n")

    named = run(*command, "--column", "GDP_%&$", "--column", "=1+1")
    assert named.stderr.endswith("Error: it needs --trim 0.1\n")

    pd.read_csv(file).iloc[:, :2].to_csv(file, index=False)
    assert run(*command).stderr.endswith("Error: it needs --trim 0.1\n")


def test_several_tables_have_their_own_labels_and_a_blank_line_between_them(file):
    first, second = run("fit", file, "--model", "ar", "--format", "latex").stdout.split(
        "\n\n" + r"\begin{table}"
    )
    assert "tab:estimates-1" in first
    assert "tab:estimates-2" in second


def test_a_half_life_may_have_no_upper_limit(file, monkeypatch):
    monkeypatch.setattr(Fitted, "half_life", Mock(return_value=12.0))
    monkeypatch.setattr(Fitted, "half_life_interval", Mock(return_value=(3.0, math.inf)))
    output = run("fit", file, "--model", "ar", "--half-life").stdout
    assert "halves in 12 periods (95% from 3 up, with no upper limit)." in output


@pytest.mark.parametrize(("unit", "decimals"), [(0.03, 5), (3, 3), (300_000, 0)])
def test_a_forecast_has_the_decimals_that_give_sigma_four_digits(tmp_path, rng, unit, decimals):
    pd.DataFrame({"x": unit * rng.standard_normal(60)}).to_csv(tmp_path / "x.csv", index=False)
    output = run("fit", tmp_path / "x.csv", "--model", "ar", "--forecast", 1).stdout
    _, *numbers = output.splitlines()[-1].split()
    assert [len(number.partition(".")[2]) for number in numbers] == [decimals] * 3
