"""Unit-root tests on users' series, with p-values for their own length and specification."""

import math
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.null import bootstrap_null, simulated_length, simulated_null
from nlroot.api.hypothesis_tests.results import Result, from_draws, series_name
from nlroot.api.options import Detrend, Lags, ThresholdGrid, Trend
from nlroot.api.own_functions import OwnStatistic
from nlroot.api.specification import Specification, removal, specify
from nlroot.api.warnings.unit_root import UnitRootWarnings
from nlroot.core.numerics.arrays import Tail
from nlroot.core.statistics.catalogue import TESTS, UnitRootTest, chosen_tests, find_tests
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.frames import contents_of
from nlroot.io.pandas_input.series import as_series
from nlroot.io.progress import Progress
from nlroot.support import limits
from nlroot.support.arguments import whole_number

REPLICATIONS, BOOTSTRAP_REPLICATIONS = 9999, 1999
_FEWEST = 99
AROUND = {"n": "zero", "c": "a constant", "ct": "a linear trend"}
RULE_NAMES = {
    "aic": "AIC",
    "bic": "BIC",
    "t": "general-to-specific t tests",
    "maic": "the modified AIC",
}


def unit_root_test(
    y: Any,
    test: str | Callable[..., Any] = "kss",
    *,
    trend: Trend = "c",
    lags: Lags = "aic",
    max_lags: int | None = None,
    detrend: Detrend = "ols",
    grid: ThresholdGrid = "paper",
    bootstrap: bool = False,
    replications: int | None = None,
    seed: int = 0,
    tail: Tail | None = None,
    batch: bool = False,
) -> Result:
    """Test one series for a unit root.

    The null is a unit root, with drift if `trend="ct"`. The alternative is a stationary process
    around the trend, of the kind that the test was made for. The p-value is simulated for the
    series' own length and options, with the choice of lags repeated in every replication.

    Parameters
    ----------
    y
        A list, array or Series of 20 or more values. Missing ones at either end are dropped, and
        a Series is put in the order of its dates.
    test
        A test's name, or your own function from a series without its trend to a statistic. If it
        has an argument `lags`, it is given the order.
    trend
        `"n"` for a series around zero, `"c"` around a constant, `"ct"` around a linear trend.
    lags
        The number of lagged differences, or a rule that chooses it. The modified AIC guards
        against a negative moving average, at a cost in power.
    max_lags
        The most that a rule may choose. By default 12 (n/100)^¼, rounded up, and at most 24.
    detrend
        Remove the constant or trend by least squares, or by GLS as DF-GLS does.
    grid
        `"wide"` takes a threshold test's grid out to the 1% and 99% quantiles.
    bootstrap
        Replace the Gaussian random walks by a wild sieve bootstrap, for changing volatility.
    replications, seed
        Behind the p-value: by default 9,999, or 1,999 for the bootstrap.
    tail, batch
        For your own function: the side on which it rejects, and whether it takes a series a row.

    Returns
    -------
    Result
        Print it, and read its `warnings`.

    Raises
    ------
    NlrootError
        If the series is short, constant or has a gap, or if an option is unknown or does not
        apply to the test.

    References
    ----------
    Kapetanios, Shin and Snell (2003), Journal of Econometrics 112, 359-379. Elliott, Rothenberg
    and Stock (1996), Econometrica 64, 813-836. Ng and Perron (2001), Econometrica 69, 1519-1554.

    Examples
    --------
    >>> y = simulate("estar", 200, phi=-1, gamma=0.05)
    >>> unit_root_test(y, "kss", detrend="gls", bootstrap=True).pvalue < 0.01
    True
    """
    tests, series = _named_or_own(test, grid, tail, batch), as_series(y)
    specification = specify(len(series), trend, lags, max_lags, detrend)
    return _run(series, tests, specification, grid, bootstrap, replications, seed, None)[0]


_LISTED = "".join(f"    - {name}: {test.title}\n" for name, test in TESTS.items())
_NOTES = f"Notes\n    -----\n    The tests are:\n\n{_LISTED}\n    References"
unit_root_test.__doc__ = (unit_root_test.__doc__ or "").replace("References", _NOTES)


def unit_root_tests(
    data: pd.DataFrame,
    tests: str | Iterable[str] | None = None,
    *,
    trend: Trend = "c",
    lags: Lags = "aic",
    max_lags: int | None = None,
    detrend: Detrend = "ols",
    grid: ThresholdGrid = "paper",
    bootstrap: bool = False,
    replications: int | None = None,
    seed: int = 0,
    progress: bool = False,
) -> pd.DataFrame:
    """Run unit-root tests on every series of a table.

    The hypotheses are those of `unit_root_test`. Several tests of one series are several tests of
    one hypothesis, so their smallest p-value is not a p-value.

    Parameters
    ----------
    data
        A column for each series, a long panel or a wide table. Series may start and end at
        different dates. One that cannot be tested is skipped, with a warning.
    tests
        Names, or `"all"`. By default one test for each family of alternatives.
    trend, lags, max_lags, detrend, grid, bootstrap, replications, seed
        As in `unit_root_test`.
    progress
        Report long work on standard error.

    Returns
    -------
    pandas.DataFrame
        A row for each series and test, with `statistic`, `pvalue`, the critical values, `lags`,
        `nobs`, the `first` and `last` date used, and `warnings`.

    Raises
    ------
    NlrootError
        If no series can be tested, the dates are not understood, or an option is unknown.

    References
    ----------
    See `unit_root_test`.

    Examples
    --------
    >>> import pandas as pd
    >>> data = pd.DataFrame({"walk": simulate("random_walk", 99), "ar": simulate("ar", 99, psi=0)})
    >>> (unit_root_tests(data, "kss", lags=0)["pvalue"] < 0.01).tolist()
    [False, True]
    """
    chosen, contents = find_tests(chosen_tests(tests), grid), contents_of(data)
    for reason in contents.skipped.values():
        warnings.warn(f"skipped {reason}", stacklevel=2)
    options = {"trend": trend, "lags": lags, "max_lags": max_lags, "detrend": detrend}
    results = run_on_each(
        contents.series.values(), chosen, options, grid, bootstrap, replications, seed, progress
    )
    results.attrs["notes"] = contents.remarks
    return results


def run_on_each(
    series: Iterable[pd.Series],
    tests: Mapping[str, UnitRootTest],
    options: Mapping[str, Any],
    grid: str,
    bootstrap: bool,
    replications: int | None,
    seed: int,
    progress: bool,
) -> pd.DataFrame:
    """For series that are checked already. `options` are those of `specify`."""
    prepared = []
    for y in series:
        try:
            prepared.append((y, specify(len(y), **options)))
        except SeriesError as error:
            raise SeriesError(f"{describe(y)}: {error}") from None
    rows = []
    with Progress(f"testing {len(prepared):,} series", progress and len(prepared) > 1) as overall:
        for done, (y, specification) in enumerate(prepared):
            overall.reached(done / len(prepared))
            alone = progress and len(prepared) == 1
            for result in _run(y, tests, specification, grid, bootstrap, replications, seed, alone):
                rows.append(_row(y, result, specification.trend))
    return pd.DataFrame(rows)


def _row(series: pd.Series, result: Result, trend: str) -> dict[str, Any]:
    numbers = ("test", "statistic", "pvalue", "lags", "nobs", "pvalue_std_error")
    return {
        "series": series.name,
        **{name: getattr(result, name) for name in numbers},
        **{f"critical_{level[:-1]}": value for level, value in result.critical_values.items()},
        "trend": trend,
        "first": series.index[0],
        "last": series.index[-1],
        "warnings": result.warnings,
    }


def default_replications(bootstrap: bool, scale: float = 1) -> int:
    return max(round(scale * (BOOTSTRAP_REPLICATIONS if bootstrap else REPLICATIONS)), _FEWEST)


def _named_or_own(
    test: str | Callable[..., Any], grid: str, tail: Tail | None, batch: bool
) -> dict[str, UnitRootTest]:
    if not callable(test):
        for name, value in (("tail", tail), ("batch", batch)):
            require(not value, name, value, "none, unless the test is your own function")
        return find_tests([test], grid)
    name = getattr(test, "__name__", "own test")
    require(grid == "paper", "grid", grid, "paper, for your own function")
    require(
        tail in ("upper", "lower"),
        "tail",
        tail,
        f"upper or lower, the side on which {name} rejects",
    )
    # A partial is never equal to another, so no stored null outlives a change to the function.
    statistic = partial(OwnStatistic(test, name, bool(batch)))
    return {name: UnitRootTest(statistic, name, "as your statistic defines it", tail or "upper")}


def _run(
    series: pd.Series,
    tests: Mapping[str, UnitRootTest],
    specification: Specification,
    grid: str,
    bootstrap: bool,
    replications: int | None,
    seed: int,
    shown: bool | None,
) -> list[Result]:
    default = default_replications(bootstrap)
    count = (
        default
        if replications is None
        else whole_number("replications", replications, _FEWEST, limits.REPLICATIONS)
    )
    seed, y = whole_number("seed", seed, 0), series.to_numpy(copy=True)
    with Progress(f"testing {describe(series)}", shown) as progress:
        order = int(specification.orders(y[None])[0])
        fixed = replace(specification, lags=order, rule="")
        observed = fixed.statistics(y[None], {name: t.statistic for name, t in tests.items()})
        for name, (value,) in observed.items():
            if not math.isfinite(value):
                raise SeriesError(
                    f"{name} has no value for {describe(series)}: its regression may fit exactly"
                )
        if bootstrap:
            null = bootstrap_null(tests, y, specification, count, seed, progress)
        else:
            null = simulated_null(tests, len(y), specification, count, seed, progress)
    results, cautions = [], UnitRootWarnings(series, specification, order, bootstrap)
    for name, test in tests.items():
        length = simulated_length(test, len(y), specification)
        source = (
            "draws of a wild sieve bootstrap" if bootstrap else f"random walks of length {length:,}"
        )
        numbers = from_draws(float(observed[name][0]), null[name], test.tail)
        results.append(
            Result(
                test=name,
                series=series_name(series.name),
                lags=order,
                nobs=len(y) - 1 - order,
                method=f"{count:,} {source}, tested in the same way",
                warnings=cautions.about(test, numbers["pvalue"], null[name]),
                **_in_words(test, specification, grid, order),
                **numbers,
            )
        )
    return results


def _in_words(
    test: UnitRootTest, specification: Specification, grid: str, order: int
) -> dict[str, Any]:
    trend = specification.trend
    removed = removal(specification.detrend)
    lags = f"{order} lagged difference{'s' * (order != 1)}"
    if specification.rule:
        lags += f", chosen by {RULE_NAMES[specification.rule]} from up to {specification.lags}"
    own = getattr(test.statistic, "func", None)
    if isinstance(own, OwnStatistic) and not own.takes_lags:
        lags = "the function takes no lags"
    wide = "; wide grid" if grid.lower() == "wide" and test.searches else ""
    return {
        "title": test.title,
        "null_hypothesis": f"The series has a unit root{' with drift' * (trend == 'ct')}.",
        "alternative_hypothesis": f"Stationary around {AROUND[trend]}: {test.alternative}.",
        "specification": f"trend {trend!r}{removed}; {lags}{wide}",
    }
