"""Each option of a fitted model's methods changes what it should."""

import math

import numpy as np
import pytest
import statsmodels.api as sm
from option_checks import checks
from scipy import stats
from statsmodels.stats.diagnostic import het_arch

from nlroot import fit, simulate

QUICK = {"horizon": 40, "replications": 400}


@pytest.fixture(scope="module")
def linear():
    return fit(simulate("ar", 300, psi=0.8), "ar")


@pytest.fixture(scope="module")
def estar():
    """A fit that is a random walk near zero, and reverts the faster the further out it is."""
    return fit(simulate("estar", 300, phi=-1, gamma=0.01), "estar", unit_root=True)


def width(frame):
    return (frame["upper"] - frame["lower"]).to_numpy()


def normal_ratio(level, other):
    """Return how many times wider a normal interval is at one level than at another."""
    return stats.norm.interval(level)[1] / stats.norm.interval(other)[1]


def band_edges(band):
    """Return the heights of the corners of a shaded band."""
    return set(band.get_paths()[0].vertices[:, 1].round(9))


@checks("Fitted.conf_int", "level")
@pytest.mark.parametrize("level", [0.5, 0.99])
def test_a_linear_models_interval_is_the_usual_one_at_that_level(linear, level):
    y = linear.series.to_numpy()
    expected = sm.OLS(y[1:], y[:-1]).fit().conf_int(1 - level)
    np.testing.assert_allclose(linear.conf_int(level), expected, atol=0.002)


@checks("Fitted.diagnostics", "lags")
@pytest.mark.parametrize("lags", [2, 7])
def test_lags_is_the_order_of_the_serial_and_arch_tests(linear, lags):
    table = linear.diagnostics(lags).set_index("test")
    assert table.loc[["serial independence", "no ARCH"], "dof"].tolist() == [lags, lags]
    expected = het_arch(linear.residuals, lags, result_object=False)[0]
    assert table.loc["no ARCH", "statistic"] == pytest.approx(expected)


@checks("Fitted.diagnostics", "robust")
def test_robust_diagnostics_do_not_take_a_volatile_spell_for_serial_correlation():
    y = simulate("ar", 400, psi=0)
    y[-40:] *= 20
    fitted = fit(y, "ar")
    plain = fitted.diagnostics(8).set_index("test")["pvalue"]
    robust = fitted.diagnostics(8, robust=True).set_index("test")["pvalue"]
    assert plain["serial independence"] < 0.01 < robust["serial independence"]
    assert fit(y, "ar", robust=True).diagnostics(8, robust=False).equals(fitted.diagnostics(8))


@checks("Fitted.impulse_response", "shock", "horizon")
def test_a_linear_response_is_the_shock_times_the_powers_of_the_slope(linear):
    response = linear.impulse_response(-2.5, horizon=7, replications=50)["response"]
    expected = -2.5 * linear.sigma * linear.params["psi1"] ** np.arange(8)
    np.testing.assert_allclose(response, expected)


@checks("Fitted.impulse_response", "history")
@pytest.mark.parametrize("history", [0.0, 3.0])
def test_history_is_where_the_response_starts(estar, history):
    def mean_after(value):
        weight = 1 - np.exp(-estar.params["gamma"] * value**2)
        return value + estar.params["phi1"] * weight * value

    start = mean_after(history)
    errors = estar.residuals - estar.residuals.mean()
    expected = mean_after(start + estar.sigma) - mean_after(start + errors).mean()
    found = estar.impulse_response(history=history, horizon=1).loc[1]
    assert found["response"] == pytest.approx(expected, abs=0.02)


@checks("Fitted.impulse_response", "replications")
def test_sixteen_times_the_replications_leave_a_quarter_of_the_simulation_error(estar):
    few = estar.impulse_response(horizon=3, replications=400)["std_error"]
    many = estar.impulse_response(horizon=3, replications=6400)["std_error"]
    assert few[3] / many[3] == pytest.approx(4, rel=0.15)


@checks("Fitted.impulse_response", "seed")
def test_seed_moves_the_response_by_its_simulation_error_alone(estar):
    first = estar.impulse_response(seed=1, **QUICK)
    assert estar.impulse_response(seed=1, **QUICK).equals(first)
    gap = (estar.impulse_response(seed=2, **QUICK) - first)["response"].abs()
    assert 0 < gap[5] < 5 * first["std_error"][5]


@checks("Fitted.impulse_response", "level")
def test_level_adds_a_band_and_widens_it(linear):
    options = {"horizon": 1, "replications": 50}
    assert "lower" not in linear.impulse_response(**options)
    narrow = width(linear.impulse_response(level=0.6, **options))
    wide = width(linear.impulse_response(level=0.95, **options))
    assert wide[1] / narrow[1] == pytest.approx(normal_ratio(0.95, 0.6), rel=0.2)


@checks("Fitted.half_life", "shock", "history", "replications", "seed")
@pytest.mark.parametrize(
    ("option", "values"),
    [
        ("shock", [0.5, 6]),
        ("history", [0, 4]),
        ("replications", range(2, 12)),
        ("seed", range(10)),
    ],
)
def test_the_half_life_is_that_of_the_response_with_the_same_options(estar, option, values):
    found = set()
    for value in values:
        options = {"horizon": 100, "replications": 4, option: value}
        response = estar.impulse_response(**options)["response"]
        halved = response < 0.5 * options.get("shock", 1) * estar.sigma
        assert estar.half_life(**options) == halved.idxmax()
        found.add(halved.idxmax())
    assert len(found) > 1


@checks("Fitted.half_life", "horizon")
@checks("Fitted.half_life_interval", "horizon")
def test_a_half_life_beyond_the_horizon_is_infinite(linear):
    periods = math.ceil(math.log(0.5) / math.log(linear.params["psi1"]))
    assert linear.half_life(horizon=periods, replications=50) == periods
    assert linear.half_life(horizon=periods - 1, replications=50) == math.inf
    assert linear.half_life_interval(horizon=3 * periods, replications=50)[1] < math.inf
    assert linear.half_life_interval(horizon=periods - 1, replications=50)[1] == math.inf


@checks("Fitted.half_life_interval", "level")
def test_level_widens_the_half_lifes_interval():
    persistent = fit(simulate("ar", 400, psi=0.92), "ar")
    narrow = persistent.half_life_interval(level=0.5, **QUICK)
    wide = persistent.half_life_interval(level=0.95, **QUICK)
    assert wide[0] < narrow[0] <= narrow[1] < wide[1]


@checks("Fitted.half_life_interval", "shock", "history")
def test_the_interval_is_lower_for_a_large_shock_and_far_from_the_centre(estar):
    central = estar.half_life_interval(history=0, level=0.5, **QUICK)
    large = estar.half_life_interval(10, history=0, level=0.5, **QUICK)
    far = estar.half_life_interval(history=6, level=0.5, **QUICK)
    assert large[1] < central[0]
    assert far[1] < central[0]


@checks("Fitted.half_life_interval", "replications", "seed")
def test_the_interval_reaches_the_estimate_with_the_same_replications_and_seed(estar):
    # Two paths give a wild estimate, which the interval is stretched to include.
    options = {"horizon": 40, "replications": 2}
    estimates = {seed: estar.half_life(seed=seed, **options) for seed in range(30)}
    seed = max(estimates, key=estimates.get)
    assert estimates[seed] > max(estimates[0], estar.half_life(**QUICK))
    assert estar.half_life_interval(seed=seed, level=0.5, **options)[1] >= estimates[seed]


@checks("Fitted.forecast", "horizon")
def test_a_linear_forecast_decays_for_so_many_periods():
    y = simulate("ar", 300, psi=0.8)
    fitted = fit(y, "ar", trend="n")
    expected = y[-1] * fitted.params["psi1"] ** np.arange(1, 8)
    np.testing.assert_allclose(fitted.forecast(7, replications=100)["mean"], expected)


@checks("Fitted.forecast", "level")
@pytest.mark.parametrize("level", [0.5, 0.9])
def test_the_next_values_interval_holds_that_share_of_the_errors(linear, level):
    low, high = np.quantile(linear.residuals, [(1 - level) / 2, (1 + level) / 2])
    assert width(linear.forecast(1, level))[0] == pytest.approx(high - low, rel=0.07)


@checks("Fitted.forecast", "replications", "seed")
def test_forecasts_vary_with_the_seed_and_less_so_with_more_replications(linear):
    def upper(replications, seed):
        return linear.forecast(2, replications=replications, seed=seed)["upper"].iloc[-1]

    assert upper(100, 1) == upper(100, 1)
    few = np.std([upper(100, seed) for seed in range(8)])
    many = np.std([upper(10_000, seed) for seed in range(8)])
    assert 0 < many < few / 3


@checks("Fitted.to_latex", "caption", "label")
def test_the_table_has_its_caption_and_label(linear):
    table = linear.to_latex("Sterling", "tab:sterling")
    assert r"\caption{Sterling}" in table
    assert r"\label{tab:sterling}" in table


@checks("Fitted.plot", "path")
def test_the_picture_of_the_fit_is_saved_at_the_path(linear, tmp_path):
    linear.plot(tmp_path / "fit.svg")
    assert "<svg" in (tmp_path / "fit.svg").read_text()


@checks("Fitted.plot_forecast", "path", "horizon", "seed")
def test_the_fan_chart_shows_the_forecast_with_the_same_options(estar, tmp_path):
    (axes,) = estar.plot_forecast(tmp_path / "fan.svg", 5, seed=3).axes
    expected = estar.forecast(5, seed=3)
    np.testing.assert_allclose(axes.lines[-1].get_ydata()[1:], expected["mean"])
    assert set(expected["upper"].round(9)) <= band_edges(axes.collections[0])
    assert "<svg" in (tmp_path / "fan.svg").read_text()


@checks("Fitted.plot_impulse_response", "path", "shocks", "history", "horizon", "level", "seed")
def test_the_panel_shows_the_response_with_the_same_options(estar, tmp_path):
    options = {"history": 2.0, "horizon": 3, "level": 0.7, "seed": 3}
    figure = estar.plot_impulse_response(tmp_path / "responses.svg", [4], **options)
    (axes,) = figure.axes
    shares = estar.impulse_response(4, **options) / (4 * estar.sigma)
    np.testing.assert_allclose(axes.lines[0].get_ydata(), shares["response"])
    assert set(shares["upper"].round(9)) <= band_edges(axes.collections[0])
    assert "<svg" in (tmp_path / "responses.svg").read_text()
