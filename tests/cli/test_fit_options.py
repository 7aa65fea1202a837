"""Each option of `nlroot fit` gives the numbers of the library called with that argument."""

import re

import numpy as np
import pandas as pd
import pytest
from option_checks import checks, run_command

from nlroot import Fitted, fit, read_series, select_model, simulate

# Each flag, with a model that takes it, the arguments that try it, and the same for `fit`.
FITTING = {
    "--trend": ("ar", ["--trend", "ct"], {"trend": "ct"}),
    "--order": ("ar", ["--order", 2], {"order": 2}),
    "--delay": ("tar", ["--delay", 2], {"delay": 2}),
    "--locations": ("lstar", ["--locations", 1], {"locations": 1}),
    "--intercept": ("ar", ["--intercept"], {"intercept": True}),
    "--unit-root": ("estar", ["--unit-root"], {"unit_root": True}),
    "--symmetric": ("setar", ["--symmetric"], {"symmetric": True}),
    "--robust": ("ar", ["--robust"], {"robust": True}),
    "--trim": ("setar", ["--trim", 0.3], {"trim": 0.3}),
}


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("fits") / "rate.csv"
    months = pd.period_range("2001-01", periods=240, freq="M", name="month")
    pd.Series(simulate("ar", 240, psi=0.85), months, name="rate").to_csv(path)
    return path


@pytest.fixture(scope="module")
def y(file):
    return read_series(file)["rate"]


def estimates(text):
    """Return a summary up to its log-likelihood. Its warnings are reworded for the command."""
    return text[: text.index("(AIC")]


@checks("nlroot fit", "--model", *FITTING)
@pytest.mark.parametrize("flag", FITTING)
def test_a_flag_gives_the_librarys_estimates_for_that_argument(file, y, flag):
    model, arguments, options = FITTING[flag]
    expected = estimates(fit(y, model, **options).summary())
    assert expected != estimates(fit(y, model).summary())
    assert estimates(run_command("fit", file, "--model", model, *arguments)) == expected


@checks("nlroot fit", "--model", "--trend", "--robust")
def test_auto_selects_and_fits_with_the_trend_and_robustness_asked_for(file, y):
    chosen = select_model(y, trend="ct", robust=True)
    output = run_command("fit", file, "--model", "auto", "--trend", "ct", "--robust")
    assert chosen.summary() in output
    assert estimates(chosen.fit().summary()) in output


@checks("nlroot fit", "--half-life", "--level")
def test_the_half_life_comes_with_its_interval_at_the_level(file, y):
    fitted = fit(y, "ar")
    low, high = fitted.half_life_interval(level=0.5)
    output = run_command("fit", file, "--model", "ar", "--half-life", "--level", 0.5)
    assert f"halves in {fitted.half_life():g} periods (50% from {low:g} to {high:g})" in output
    assert "halves" not in run_command("fit", file, "--model", "ar")


@checks("nlroot fit", "--forecast", "--level")
def test_the_forecast_has_its_horizon_and_its_level(file, y):
    output = run_command("fit", file, "--model", "ar", "--forecast", 3, "--level", 0.5)
    rows = re.findall(r"^ +2021-\d\d +(\S+) +(\S+) +(\S+)$", output, re.MULTILINE)
    np.testing.assert_allclose(np.array(rows, float), fit(y, "ar").forecast(3, 0.5), atol=1e-3)
    assert "50% lower" in output


@checks("nlroot fit", "--plot", "--fan")
def test_the_library_is_asked_for_each_picture_at_its_path(file, monkeypatch):
    # Drawing is slow, and the tests of these two methods look at what they draw.
    asked = {}

    def plot(self, path):
        asked["fit"] = path.name

    def plot_forecast(self, path, horizon):
        asked["fan"] = (path.name, horizon)

    monkeypatch.setattr(Fitted, "plot", plot)
    monkeypatch.setattr(Fitted, "plot_forecast", plot_forecast)
    pictures = ["--plot", file.with_name("fit.png"), "--fan", file.with_name("fan.png")]
    run_command("fit", file, "--model", "ar", "--forecast", 3, *pictures)
    assert asked == {"fit": "fit.png", "fan": ("fan.png", 3)}


@checks("nlroot fit", "--format")
def test_latex_is_the_librarys_table(file, y):
    output = run_command("fit", file, "--model", "ar", "--format", "latex")
    assert output.strip() == fit(y, "ar").to_latex(label="tab:estimates-1").strip()
