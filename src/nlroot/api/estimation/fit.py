"""Fitting the models to a user's series."""

from typing import Any, cast

from nlroot.api.estimation.from_markov import fit_markov_switching
from nlroot.api.estimation.from_surface import fit_surface
from nlroot.api.estimation.result import Fitted
from nlroot.api.options import Model, Trend
from nlroot.api.specification import trend_named
from nlroot.core.models.autoregressions import ArSurface, TarSurface
from nlroot.core.models.markov.switching import HIGHEST_ORDER
from nlroot.core.models.mrlstar import MrlstarSurface
from nlroot.core.models.setar import SetarSurface
from nlroot.core.models.star import StarModel
from nlroot.core.models.star_surface import StarSurface
from nlroot.core.models.surface import Surface
from nlroot.core.statistics.sample import Sample
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.io.progress import Progress
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

SHAPES = {"estar": "exponential", "tstar": "t", "lstar": "logistic", "mtstar": "t"}
_STAR_OPTIONS = ("order", "robust", "trim", "delay", "locations", "intercept", "unit_root")
OPTIONS = {
    **dict.fromkeys(SHAPES, _STAR_OPTIONS),
    "mrlstar": ("order", "robust", "trim"),
    "setar": ("order", "robust", "trim", "symmetric"),
    "markov": ("order",),
    "tar": ("order", "robust", "trim", "delay", "intercept"),
    "ar": ("order", "robust", "intercept"),
}
_MOST_LOCATIONS = 3


def fit(
    y: Any,
    model: Model,
    *,
    trend: Trend = "c",
    order: int = 1,
    delay: int = 1,
    locations: int = 0,
    intercept: bool = False,
    unit_root: bool = False,
    symmetric: bool = False,
    robust: bool = False,
    trim: float = 0,
) -> Fitted:
    """Fit a nonlinear autoregression, or the linear one, by a global search.

    A STAR model is `y[t] = psi·w + (phi·w) G(y[t-delay]) + error`, where w holds the lags and G is
    exponential (`estar`), logistic (`lstar`) or a power (`tstar`, and the asymmetric `mtstar`).
    `tar` has two regimes and a threshold. `setar` is a random walk within a band and reverts
    outside it, and `mrlstar` does so smoothly. `markov` has a mean that switches at random.

    Parameters
    ----------
    y
        A list, array or Series.
    model
        The model's name. `select_model` chooses among `ar`, `lstar` and `estar`.
    trend
        What is removed first: nothing, the mean or a linear trend.
    order
        The lags of the series. `mrlstar` and `setar` then have `order - 1` lagged differences.
    delay
        The lag that decides the regime, in the STAR models and `tar`.
    locations
        How many locations c of a STAR model to estimate, up to 3. With none, c = 0.
    intercept
        Give each regime one, in the STAR models, `tar` and `ar`.
    unit_root
        Make a STAR model a random walk where G = 0.
    symmetric
        Give `setar` one slope and one threshold.
    robust
        Allow for heteroskedasticity in standard errors, intervals and diagnostics.
    trim
        The least share of the observations in a regime. By default a few will do.

    Returns
    -------
    Fitted
        Estimates, diagnostics, forecasts and responses. Print it, and read its `warnings`.

    Raises
    ------
    NlrootError
        If the series is too short or fitted exactly, or the model has no such option.

    References
    ----------
    Teräsvirta (1994), Journal of the American Statistical Association 89, 208-218. Tong (1990),
    Non-linear Time Series. Hamilton (1989), Econometrica 57, 357-384.

    Examples
    --------
    >>> y = simulate("estar", 2000, psi=0.9, phi=-0.8, gamma=0.5)
    >>> fit(y, "estar").params.index.tolist()
    ['psi1', 'phi1', 'gamma']
    """
    model = cast(Model, choice("model", model, OPTIONS))
    trend = cast(Trend, trend_named(trend))
    order, delay = (
        whole_number("order", order, 1, limits.ORDER),
        whole_number("delay", delay, 1, limits.ORDER),
    )
    fewer = whole_number("locations", locations, 0) <= _MOST_LOCATIONS
    require(fewer, "locations", locations, f"0 to {_MOST_LOCATIONS}")
    require(isinstance(trim, int | float) and 0 <= trim <= 0.3, "trim", trim, "a share up to 0.3")
    given = {
        "order": (order, 1), "delay": (delay, 1), "locations": (locations, 0),
        "intercept": (intercept, False), "unit_root": (unit_root, False),
        "symmetric": (symmetric, False), "robust": (robust, False), "trim": (trim, 0),
    }  # fmt: skip
    for name, (value, default) in given.items():
        require(
            value == default or name in OPTIONS[model],
            name,
            value,
            f"{default}: {model} has no such option",
        )
    original = as_series(y)
    if len(original) < 3 * order + delay + locations + 12:
        raise SeriesError(f"{describe(original)} is too short for order {order} and delay {delay}")
    with Progress(f"fitting {describe(original)}", shown=None):
        if model == "markov":
            return fit_markov_switching(
                original, trend, whole_number("order", order, 1, HIGHEST_ORDER)
            )
        if model in ("ar", "tar") and intercept and trend == "c":
            trend = "n"  # the intercepts are the constant, and stay in the series' own units
        values = Sample(original, trend).residuals[0]
        surface: Surface
        if model in SHAPES:
            star = StarModel(
                SHAPES[model],
                order=order,
                delay=delay,
                intercept=bool(intercept),
                locations=locations,
                asymmetric=model == "mtstar",
                unit_root=bool(unit_root),
            )
            surface = StarSurface(values, star, trim)
        elif model == "tar":
            surface = TarSurface(values, order, delay, bool(intercept), trim)
        elif model == "ar":
            surface = ArSurface(values, order, bool(intercept))
        elif model == "mrlstar":
            surface = MrlstarSurface(values, order - 1, trim)
        else:
            surface = SetarSurface(values, order - 1, bool(symmetric), trim)
        return fit_surface(original, values, surface, model, trend, bool(robust))
