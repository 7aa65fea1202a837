"""Fitting the models to a user's series."""

from dataclasses import dataclass, fields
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
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.io.progress import Progress
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

SHAPES = {"estar": "exponential", "tstar": "t", "lstar": "logistic", "mtstar": "t"}
"""The shape of the transition function in each STAR model."""
_STAR_OPTIONS = ("order", "robust", "trim", "delay", "locations", "intercept", "unit_root")
OPTIONS = {
    **dict.fromkeys(SHAPES, _STAR_OPTIONS),
    "mrlstar": ("order", "robust", "trim"),
    "setar": ("order", "robust", "trim", "symmetric"),
    "markov": ("order",),
    "tar": ("order", "robust", "trim", "delay", "intercept"),
    "ar": ("order", "robust", "intercept"),
}
"""The options that each model takes. Any other must be left at its default."""
_MOST_LOCATIONS = 3
_MOST_TRIM = 0.3
_SPARE_VALUES = 12
"""The values that a series must have beyond those that the model uses up. It is a rule of thumb."""


@dataclass(frozen=True, kw_only=True)
class _ModelOptions:
    """The options of `fit` that only some models take, with their defaults."""

    order: int = 1
    delay: int = 1
    locations: int = 0
    intercept: bool = False
    unit_root: bool = False
    symmetric: bool = False
    robust: bool = False
    trim: float = 0

    def require_taken_by(self, model: str) -> None:
        """Refuse any option that is not at its default although the model does not take it."""
        for option in fields(self):
            if option.name not in OPTIONS[model]:
                value = getattr(self, option.name)
                allowed = f"{option.default}: {model} has no such option"
                require(value == option.default, option.name, value, allowed)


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
        The series is a list, array or Series.
    model
        This names the model. `select_model` chooses among `ar`, `lstar` and `estar`.
    trend
        Before the fit, `"n"` removes nothing, `"c"` the mean and `"ct"` a linear trend. But `"c"`
        removes nothing for `markov`, nor for `ar` and `tar` with an intercept. Their means or
        intercepts are estimated in the series' own units, and the fit's `trend` is then `"n"`.
    order
        This is the number of lags of the series. `mrlstar` and `setar` then have `order - 1`
        lagged differences.
    delay
        This lag decides the regime, in the STAR models and `tar`.
    locations
        Estimate this many locations c of a STAR model, up to 3. With none, c = 0.
    intercept
        Give each regime an intercept, in the STAR models, `tar` and `ar`.
    unit_root
        Make a STAR model a random walk where G = 0.
    symmetric
        Give `setar` one slope and one threshold.
    robust
        Allow for heteroskedasticity in standard errors, intervals and diagnostics.
    trim
        Keep at least this share of the observations in each regime. By default a few will do.

    Returns
    -------
    Fitted
        It gives estimates, diagnostics, forecasts and responses. Print it, and read its `warnings`.

    Raises
    ------
    NlrootError
        It is raised if the series is too short or fitted exactly, or the model has no such option.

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
    order = whole_number("order", order, 1, limits.ORDER)
    delay = whole_number("delay", delay, 1, limits.ORDER)
    few_locations = whole_number("locations", locations, 0) <= _MOST_LOCATIONS
    require(few_locations, "locations", locations, f"0 to {_MOST_LOCATIONS}")
    is_share = isinstance(trim, int | float) and 0 <= trim <= _MOST_TRIM
    require(is_share, "trim", trim, f"a share up to {_MOST_TRIM}")
    options = _ModelOptions(
        order=order,
        delay=delay,
        locations=locations,
        intercept=intercept,
        unit_root=unit_root,
        symmetric=symmetric,
        robust=robust,
        trim=trim,
    )
    options.require_taken_by(model)

    original = as_series(y)
    # Each lag takes a row away, and adds a slope to each of two regimes.
    if len(original) < 3 * order + delay + locations + _SPARE_VALUES:
        raise SeriesError(f"{describe(original)} is too short for order {order} and delay {delay}")

    with Progress(f"fitting {describe(original)}", shown=None):
        if model == "markov":
            order = whole_number("order", order, 1, HIGHEST_ORDER)
            return fit_markov_switching(original, trend, order)

        if model in ("ar", "tar") and intercept and trend == "c":
            trend = "n"  # the intercepts are the constant, and stay in the series' own units
        values = Sample(original, trend).residuals[0]
        surface = _surface(model, values, options)
        return fit_surface(original, values, surface, model=model, trend=trend, robust=bool(robust))


def _surface(model: str, y: Floats, options: _ModelOptions) -> Surface:
    """Return the model's sum of squares for y, as a function of its nonlinear parameters."""
    order = options.order
    intercept = bool(options.intercept)
    if model == "ar":
        return ArSurface(y, order, intercept)
    if model == "tar":
        return TarSurface(y, order, delay=options.delay, intercept=intercept, trim=options.trim)
    if model == "mrlstar":
        return MrlstarSurface(y, lags=order - 1, trim=options.trim)
    if model == "setar":
        return SetarSurface(y, lags=order - 1, symmetric=bool(options.symmetric), trim=options.trim)

    star = StarModel(
        SHAPES[model],
        order=order,
        delay=options.delay,
        intercept=intercept,
        locations=options.locations,
        asymmetric=model == "mtstar",
        unit_root=bool(options.unit_root),
    )
    return StarSurface(y, star, options.trim)
