"""The p-values of a printed unit-root rejection under four checks.

finite     the paper's lags, against Gaussian walks of the same length
bootstrap  the paper's lags, against the wild sieve bootstrap
maic       lags by the modified AIC, against Gaussian walks
extended   the bootstrap, on the sample continued to the latest data
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from nlroot.api.hypothesis_tests.null import bootstrap_null, replicate, simulated_null
from nlroot.api.specification import Specification, specify
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.statistics.catalogue import UnitRootTest, find_test
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import normals, stream
from nlroot.replication.exhibits.robustness import TABLE_NAME
from nlroot.replication.papers.common.rejections import Rejected

# A sample counts as extended if it grows by a tenth.
_LEAST_EXTENSION = 1.1

_NamedTests = Mapping[str, UnitRootTest]


def can_be_extended(rejected: Rejected) -> bool:
    """Say whether there are enough later data to test the series again."""
    return len(rejected.onward) >= _LEAST_EXTENSION * len(rejected.series)


def pvalues_by_check(
    rejected: Rejected, replications: int, seed: int
) -> dict[str, dict[str, float]]:
    """Return the p-values by check and test. A test is left out of a check that does not apply."""
    tests = {}
    for name in rejected.levels:
        tests[name] = rejected.own_tests[name] if name in rejected.own_tests else find_test(name)
    papers_tests = _with_papers_lags(tests, rejected.lags)
    as_in_paper = Specification(rejected.trend, lags=max(rejected.lags, default=0))
    y = rejected.series.to_numpy()
    pvalues = partial(_pvalues, replications=replications, seed=seed)

    finite = pvalues(papers_tests, y, as_in_paper, bootstrap=False)
    bootstrap = pvalues(papers_tests, y, as_in_paper, bootstrap=True)

    # Phillips and Perron's test has no lagged differences to choose.
    tests_with_lags = {name: test for name, test in tests.items() if name != "pp"}
    by_maic = specify(len(y), rejected.trend, lags="maic", max_lags=None)
    maic = pvalues(tests_with_lags, y, by_maic, bootstrap=False)

    extended = {}
    if can_be_extended(rejected):
        extended = pvalues(papers_tests, rejected.onward.to_numpy(), as_in_paper, bootstrap=True)
    return {"finite": finite, "bootstrap": bootstrap, "maic": maic, "extended": extended}


def _with_papers_lags(tests: _NamedTests, lags: tuple[int, ...]) -> _NamedTests:
    """Return the tests so that they use just these lags.

    A specification has every lag up to its longest, while a paper may skip some.
    """
    skips_lags = len(lags) < max(lags, default=0)
    if not skips_lags:
        return tests
    return {
        name: replace(test, statistic=partial(_at_lags, test.statistic, lags))
        for name, test in tests.items()
    }


def _at_lags(statistic: Statistic, lags: tuple[int, ...], sample: Sample) -> Floats:
    return statistic(Sample(sample.raw, sample.trend, lags))


def _pvalues(
    tests: _NamedTests,
    y: Floats,
    specification: Specification,
    *,
    bootstrap: bool,
    replications: int,
    seed: int,
) -> dict[str, float]:
    """Return each test's p-value for `y`, by the bootstrap or else from Gaussian walks."""
    if bootstrap:
        null = bootstrap_null(
            tests, y, specification, replications=replications, seed=seed, progress=Progress()
        )
    elif specification.trend == "n":
        # With nothing removed, the null depends on how far from zero the series starts.
        draw = partial(_walks_like, y, stream(seed, TABLE_NAME))
        null = replicate(
            draw, len(y), tests, specification, replications=replications, progress=Progress()
        )
    else:
        null = simulated_null(
            tests, len(y), specification, replications=replications, seed=seed, progress=Progress()
        )

    statistics = {name: test.statistic for name, test in tests.items()}
    observed = specification.statistics(y[np.newaxis], statistics)
    return {
        name: monte_carlo_pvalue(observed[name][0], null[name], test.tail)
        for name, test in tests.items()
    }


def _walks_like(y: Floats, generator: np.random.Generator, count: int) -> Floats:
    """Return Gaussian walks as long as `y`, which start as many steps from zero as it does."""
    start = y[0] / np.diff(y).std()
    steps = normals(generator, count, len(y) - 1)
    return np.column_stack([np.full(count, start), steps]).cumsum(axis=1)
