"""Unit-root tests on users' series, with p-values for their own length and specification."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.procedure import (
    UnitRootOptions,
    run_on_each,
    run_on_series,
)
from nlroot.api.hypothesis_tests.results import Result
from nlroot.api.options import Detrend, Lags, ThresholdGrid, Trend
from nlroot.api.own_functions import OwnStatistic
from nlroot.core.numerics.arrays import Tail
from nlroot.core.statistics.catalogue import TESTS, UnitRootTest, chosen_tests, find_tests
from nlroot.errors import ParameterError, require
from nlroot.io.pandas_input.frames import contents_of
from nlroot.io.pandas_input.series import as_series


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
        The series is a list, array or Series of 20 or more values. Missing ones at either end are
        dropped, and a Series is put in the order of its dates.
    test
        Give a test's name, or your own function from a series without its trend to a statistic.
        If that function has an argument `lags`, it is given the order.
    trend
        Use `"n"` for a series around zero, `"c"` around a constant, and `"ct"` around a linear
        trend.
    lags
        Give the number of lagged differences, or a rule that chooses it. The modified AIC guards
        against a negative moving average, at a cost in power.
    max_lags
        A rule may choose up to this many lags. The default is 12 (n/100)^¼, rounded up, and at
        most 24.
    detrend
        Remove the constant or trend by least squares, or by GLS as DF-GLS does.
    grid
        `"wide"` takes a threshold test's grid out to the 1% and 99% quantiles.
    bootstrap
        Replace the Gaussian random walks by a wild sieve bootstrap, for changing volatility.
    replications, seed
        These set the draws behind the p-value. By default there are 9,999, or 1,999 for the
        bootstrap.
    tail, batch
        These are for your own function. They give the side on which it rejects, and whether it
        takes many series at once, one a row.

    Returns
    -------
    Result
        Print it, and read its `warnings`.

    Raises
    ------
    NlrootError
        It is raised if the series is short, constant or has a gap, or if an option is unknown or
        does not apply to the test.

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
    if callable(test):
        tests = _own_test(test, grid, tail, batch)
    else:
        allowed = "none, unless the test is your own function"
        require(not tail, "tail", tail, allowed)
        require(not batch, "batch", batch, allowed)
        tests = find_tests([test], grid)
    options = UnitRootOptions(
        trend=trend,
        lags=lags,
        max_lags=max_lags,
        detrend=detrend,
        grid=grid,
        bootstrap=bootstrap,
        replications=replications,
        seed=seed,
    )
    (result,) = run_on_series(as_series(y), tests, options, show_progress=None)
    return result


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
        The table has a column for each series, or is a long panel or a wide table. Series may
        start and end at different dates. One that cannot be tested is skipped, with a warning.
    tests
        Give the tests' names, or `"all"`. The default is one test for each family of alternatives.
    trend, lags, max_lags, detrend, grid, bootstrap, replications, seed
        These are as in `unit_root_test`.
    progress
        Report long work on standard error.

    Returns
    -------
    pandas.DataFrame
        It has a row for each series and test, with `statistic`, `pvalue`, the critical values,
        `lags`, `nobs`, the `first` and `last` date used, and `warnings`.

    Raises
    ------
    NlrootError
        It is raised if no series can be tested, the dates are not understood, or an option is
        unknown.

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
    chosen = find_tests(chosen_tests(tests), grid)
    contents = contents_of(data)
    for reason in contents.skipped.values():
        warnings.warn(f"skipped {reason}", stacklevel=2)
    options = UnitRootOptions(
        trend=trend,
        lags=lags,
        max_lags=max_lags,
        detrend=detrend,
        grid=grid,
        bootstrap=bootstrap,
        replications=replications,
        seed=seed,
    )
    results = run_on_each(contents.series.values(), chosen, options, show_progress=progress)
    results.attrs["notes"] = contents.remarks
    return results


def _own_test(
    function: Callable[..., Any], grid: str, tail: Tail | None, batch: bool
) -> dict[str, UnitRootTest]:
    """Return a user's function as a test, under the function's name."""
    name = getattr(function, "__name__", "own test")
    require(grid == "paper", "grid", grid, "paper, for your own function")
    if tail not in ("upper", "lower"):
        raise ParameterError("tail", tail, f"upper or lower, the side on which {name} rejects")
    # A partial is never equal to another, so no cached null outlives a change to the function.
    statistic = partial(OwnStatistic(function, name, bool(batch)))
    test = UnitRootTest(
        statistic=statistic, title=name, alternative="as your statistic defines it", tail=tail
    )
    return {name: test}


def _with_list_of_tests(docstring: str) -> str:
    """Return the docstring with a list of the registered tests before its references."""
    listed = "\n".join(f"- {name}: {test.title}" for name, test in TESTS.items())
    notes = f"Notes\n-----\nThe tests are:\n\n{listed}"
    return inspect.cleandoc(docstring).replace("References", f"{notes}\n\nReferences")


unit_root_test.__doc__ = _with_list_of_tests(unit_root_test.__doc__ or "")
