"""The steps of a unit-root test: the lags, the statistic, its null distribution and the result."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests import wording
from nlroot.api.hypothesis_tests.null import bootstrap_null, simulated_length, simulated_null
from nlroot.api.hypothesis_tests.results import Result, fields_from_draws, series_name
from nlroot.api.specification import Specification, specify
from nlroot.api.warnings.unit_root import UnitRootWarnings
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.checks import describe
from nlroot.io.progress import Progress
from nlroot.support import limits
from nlroot.support.arguments import whole_number

REPLICATIONS = 9999
"""The default number of random walks behind a p-value."""
BOOTSTRAP_REPLICATIONS = 1999
"""The default number of bootstrap draws behind a p-value."""
FEWEST_REPLICATIONS = 99
"""The fewest replications with which a p-value can reach 1%."""


@dataclass(frozen=True, kw_only=True)
class UnitRootOptions:
    """The options of `unit_root_test` as the user gave them. They are checked where used."""

    trend: str
    lags: int | str
    max_lags: int | None
    detrend: str
    grid: str
    bootstrap: bool
    replications: int | None
    seed: int

    def specification(self, length: int) -> Specification:
        """Return the specification for a series of this length."""
        return specify(length, self.trend, self.lags, self.max_lags, self.detrend)

    def replication_count(self) -> int:
        """Return the number of replications, as given or by default."""
        if self.replications is None:
            return default_replications(self.bootstrap)
        return whole_number(
            "replications", self.replications, FEWEST_REPLICATIONS, limits.REPLICATIONS
        )


def default_replications(bootstrap: bool, scale: float = 1) -> int:
    """Return the default number of replications, multiplied by the workflow's scale."""
    full_count = BOOTSTRAP_REPLICATIONS if bootstrap else REPLICATIONS
    return max(round(scale * full_count), FEWEST_REPLICATIONS)


def run_on_series(
    series: pd.Series,
    tests: Mapping[str, UnitRootTest],
    options: UnitRootOptions,
    *,
    show_progress: bool | None,
) -> list[Result]:
    """Return each test's result for one series, which has been checked already.

    If `show_progress` is None, progress is shown only in a terminal or a notebook.
    """
    y = series.to_numpy(copy=True)
    specification = options.specification(len(y))
    count = options.replication_count()
    seed = whole_number("seed", options.seed, 0)

    with Progress(f"testing {describe(series)}", shown=show_progress) as progress:
        order = int(specification.orders(y[None])[0])
        observed = _observed_statistics(series, tests, replace(specification, lags=order, rule=""))
        if options.bootstrap:
            null = bootstrap_null(
                tests, y, specification, replications=count, seed=seed, progress=progress
            )
        else:
            null = simulated_null(
                tests, len(y), specification, replications=count, seed=seed, progress=progress
            )

    warnings = UnitRootWarnings(series, specification, order, options.bootstrap)
    results = []
    for name, test in tests.items():
        if options.bootstrap:
            draws = "draws of a wild sieve bootstrap"
        else:
            draws = f"random walks of length {simulated_length(test, len(y), specification):,}"
        numbers = fields_from_draws(observed[name], null[name], test.tail)
        result = Result(
            test=name,
            series=series_name(series.name),
            lags=order,
            nobs=len(y) - 1 - order,
            title=test.title,
            null_hypothesis=wording.null_in_words(specification.trend),
            alternative_hypothesis=wording.alternative_in_words(test, specification.trend),
            specification=wording.specification_in_words(test, specification, order, options.grid),
            method=f"{count:,} {draws}, tested in the same way",
            warnings=warnings.for_test(test, numbers["pvalue"], null[name]),
            **numbers,
        )
        results.append(result)
    return results


def _observed_statistics(
    series: pd.Series, tests: Mapping[str, UnitRootTest], specification: Specification
) -> dict[str, float]:
    """Return each test's statistic for the series, and refuse the series if one has no value."""
    statistics = {name: test.statistic for name, test in tests.items()}
    values = specification.statistics(series.to_numpy(copy=True)[None], statistics)
    observed = {name: float(values[name][0]) for name in tests}
    for name, value in observed.items():
        if not math.isfinite(value):
            raise SeriesError(
                f"{name} has no value for {describe(series)}: its regression may fit exactly"
            )
    return observed


def run_on_each(
    all_series: Iterable[pd.Series],
    tests: Mapping[str, UnitRootTest],
    options: UnitRootOptions,
    *,
    show_progress: bool,
) -> pd.DataFrame:
    """Return a row for each series and test. The series have been checked already."""
    # Every series must be long enough for the lags before the long work starts on any of them.
    specified = []
    for series in all_series:
        try:
            specified.append((series, options.specification(len(series))))
        except SeriesError as error:
            raise SeriesError(f"{describe(series)}: {error}") from None

    # Progress is counted in series if there are several, and in replications if there is one.
    count = len(specified)
    show_series = show_progress and count > 1
    show_replications = show_progress and count == 1
    rows = []
    with Progress(f"testing {count:,} series", shown=show_series) as progress:
        for done, (series, specification) in enumerate(specified):
            progress.reached(done / count)
            for result in run_on_series(series, tests, options, show_progress=show_replications):
                rows.append(_table_row(series, result, specification.trend))
    return pd.DataFrame(rows)


def _table_row(series: pd.Series, result: Result, trend: str) -> dict[str, Any]:
    return {
        "series": series.name,
        "test": result.test,
        "statistic": result.statistic,
        "pvalue": result.pvalue,
        "lags": result.lags,
        "nobs": result.nobs,
        "pvalue_std_error": result.pvalue_std_error,
        "critical_1": result.critical_values["1%"],
        "critical_5": result.critical_values["5%"],
        "critical_10": result.critical_values["10%"],
        "trend": trend,
        "first": series.index[0],
        "last": series.index[-1],
        "warnings": result.warnings,
    }
