"""Where we do not simply follow the text of chapter 4, and the code that retraces it.

The two functions fit the models of Tables 4.4 and 4.5 as we infer that they were fitted.
"""

import warnings

import numpy as np
from scipy.optimize import minimize_scalar

from nlroot.core.numerics.arrays import Floats
from nlroot.replication.exhibits.departures import Departure

ESTAR_SEARCH = Departure(
    name="estar_search",
    kind="open",
    where="section 4.3.1",
    text="The ESTAR's estimates maximise its likelihood. No search or bounds are given.",
    ours="the ESTAR's search starts from the best point of a grid, and its scale-free speed lies "
    "between 0.01 and 100",
    why="That search does not use the true values, so it is the one that can be applied to data. "
    "We also tried a local search from the true values, which gave no better fit to Tables 4.1 "
    "and 4.2.",
)
"""The simulations and the application search for the ESTAR's estimates in the same way."""

MARKOV_STARTS = Departure(
    name="markov_starts",
    kind="open",
    where="sections 4.3 and 4.4",
    text="It does not say how the switching model's likelihood is maximised.",
    ours="the switching fit is the best of four starts",
    why="That likelihood often has several peaks.",
)
"""The starting points of the switching fits are ours."""

SWITCHING_MEAN = Departure(
    name="switching_mean",
    kind="typo",
    where="equation (4.21)",
    text="The equation adds the last state's mean to the lag, where equation (4.7) subtracts it, "
    "and it lacks the present state's mean.",
    ours="the process is the switching-mean model (4.7)",
    why="Section 4.2 chooses that model, and the sentences around the equation describe it, with "
    "regime means of 1 and 5. As printed, the equation has means of about 6 and 28, and the test "
    "has nothing like the printed power against it. A switching intercept does no better.",
    candidates=3,
)
"""Table 4.2 simulates equation (4.7) in place of (4.21)."""

REBUILT_RATES = Departure(
    name="smallwood",
    kind="data",
    where="section 4.4",
    text="The series are Smallwood's.",
    ours="the series are rebuilt from monthly average rates, but from month ends for Argentina, "
    "Brazil and Mexico; Brazil starts in 1980-01, and UK prices are the Retail Prices Index",
    why="We could not find that file, averages for those three countries, or earlier Brazilian "
    "prices.",
)
"""The real exchange rates are rebuilt from public sources."""

SLOWEST_SPEED = Departure(
    name="slowest",
    kind="open",
    where="section 4.4",
    text="It gives no bounds for the unrestricted ESTAR.",
    ours="its scale-free speed may fall to 0.0001",
    why="The usual bound would not nest the restricted fits.",
)
"""The unrestricted fit of Table 4.4 may be slower than other ESTAR fits."""

FIXED_INCREMENT = Departure(
    name="fixed_increment",
    kind="contradiction",
    where="section 4.4",
    text="The likelihood ratio tests both ψ = 1 and φ = −1 against the unrestricted model.",
    ours="φ stays at −1 in the unrestricted fit",
    why="It comes close to five of the seven printed ratios, where the text's test comes close to "
    "two. No cell was left on which to confirm it. The thesis does say that its second regime was "
    "nearly white noise.",
    candidates=4,
    flaw="one restriction is then tested with two degrees of freedom",
    grade="plausible",
)
"""The ratios of Table 4.4 are consistent with `ssr_with_fixed_increment`."""

NO_DYNAMICS = Departure(
    name="no_dynamics",
    kind="contradiction",
    where="equation (4.7) and Table 4.5",
    text="The switching model is an autoregression, and the last column is its error variance.",
    ours="the mean switches with no dynamics, and the last column is a standard deviation",
    why="It gives Japan's and Mexico's probabilities and σ. Their printed means differ from ours "
    "by φ times the second observation, as if the lag had been held there. It does not give σ "
    "for Argentina or Brazil.",
    candidates=2,
    flaw="that model ignores the series' persistence, and its φ is not identified",
    grade="plausible",
)
"""Two rows of Table 4.5 are consistent with `switching_mean`."""


def ssr_with_fixed_increment(y: Floats) -> float:
    """Return the least sum of squared residuals of equation (4.23) with φ kept at -1.

    y_t = ψ y_{t-1} - y_{t-1} [1 - exp(-γ y²_{t-1})] + ε_t
    """
    lagged = y[:-1]
    mean_square = np.mean(lagged**2)

    def ssr(log_speed: float) -> float:
        # The speed is γ times the mean of y², which is free of the series' scale.
        nonlinear_part = lagged * np.expm1(-np.exp(log_speed) * lagged**2 / mean_square)
        response = y[1:] - nonlinear_part
        # Given γ, the best ψ is the slope of this response on the lag.
        explained = (response @ lagged) ** 2 / (lagged @ lagged)
        return float(response @ response - explained)

    # Search a grid of ten speeds a decade, and then between the best one's neighbours.
    grid = np.linspace(np.log(1e-6), np.log(100), 81)
    best = int(np.argmin([ssr(log_speed) for log_speed in grid]))
    lower = grid[max(best - 1, 0)]
    upper = grid[min(best + 1, len(grid) - 1)]
    search = minimize_scalar(ssr, bounds=(lower, upper), method="bounded", options={"xatol": 1e-9})
    return search.fun


def switching_mean(y: Floats) -> dict[str, float]:
    """Fit y_t = μ(s_t) + σ ε_t, which is equation (4.7) with φ = 0, by maximum likelihood.

    The fit is the best of three starts, and state 1 is the one with the lower mean.
    """
    # statsmodels is slow to import, and only this reading needs it.
    from statsmodels.tools.sm_exceptions import ConvergenceWarning
    from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

    unit = y.std()
    scaled = y / unit
    model = MarkovRegression(scaled, k_regimes=2)
    fits = []
    for split in np.quantile(scaled, [0.25, 0.5, 0.75]):
        # Each start splits the values at a quartile. As a rule of thumb, it has lasting states
        # and leaves half of the variance to the errors.
        mean_below = scaled[scaled <= split].mean()
        mean_above = scaled[scaled > split].mean()
        start = [0.95, 0.05, mean_below, mean_above, 0.5]
        with warnings.catch_warnings():
            # The tolerance is at the level of rounding, so the search may stop just short of it.
            warnings.simplefilter("ignore", ConvergenceWarning)
            fits.append(model.fit(start, cov_type="none", gtol=1e-7))

    best = max(fits, key=lambda fit: fit.llf)
    stay_in_first, enter_first, first_mean, second_mean, variance = best.params
    first_state = (first_mean * unit, stay_in_first)
    second_state = (second_mean * unit, 1 - enter_first)
    low_state, high_state = sorted([first_state, second_state])
    mu1, p11 = low_state
    mu2, p22 = high_state
    return {"mu1": mu1, "mu2": mu2, "p11": p11, "p22": p22, "sigma": unit * np.sqrt(variance)}
