"""The distribution of the statistics under a unit root: simulated, or by the wild bootstrap."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from nlroot.api.specification import Specification
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.sample import Statistic
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import normals, reuse_freed_memory, stream

DrawSeries = Callable[[int], Floats]
"""A function that draws so many series under the null, one a row."""

_VALUES_PER_BLOCK = 200_000
"""Series are drawn and tested in blocks of about this many values, which bounds the memory used."""
_VALUES_PER_LAG = 10
"""A walk is never shortened to fewer values than this for each lag. It is a rule of thumb."""
_MOST_CACHED = 500
"""The cache is emptied when it holds more distributions than this."""

_cache: dict[tuple[Statistic, int, Specification, int, int], Floats] = {}
"""The simulated distributions, by statistic, length, specification, replications and seed."""


def simulated_length(test: UnitRootTest, length: int, specification: Specification) -> int:
    """Return the length of the walks for a series of this length, which each test caps."""
    cap = max(test.longest, _VALUES_PER_LAG * specification.lags)
    return min(length, cap)


def simulated_null(
    tests: Mapping[str, UnitRootTest],
    length: int,
    specification: Specification,
    *,
    replications: int,
    seed: int,
    progress: Progress,
) -> dict[str, Floats]:
    """Return each test's statistics for Gaussian random walks.

    They are cached, so that further series of the same length and specification cost nothing.
    """
    null = {}
    keys = {}
    # Tests whose walks have the same length share those walks.
    missing_by_length: dict[int, dict[str, UnitRootTest]] = {}
    for name, test in tests.items():
        walk_length = simulated_length(test, length, specification)
        keys[name] = (test.statistic, walk_length, specification, replications, seed)
        if keys[name] in _cache:
            null[name] = _cache[keys[name]]
        else:
            missing_by_length.setdefault(walk_length, {})[name] = test

    for walk_length, missing in missing_by_length.items():
        draw = partial(_random_walks, stream(seed, "null", walk_length), walk_length)
        null |= replicate(
            draw, walk_length, missing, specification, replications=replications, progress=progress
        )

    if len(_cache) > _MOST_CACHED:
        _cache.clear()
    for name, values in null.items():
        _cache[keys[name]] = values
    return null


def _random_walks(generator: np.random.Generator, length: int, count: int) -> Floats:
    return RandomWalk().paths(normals(generator, count, length))


def bootstrap_null(
    tests: Mapping[str, UnitRootTest],
    y: Floats,
    specification: Specification,
    *,
    replications: int,
    seed: int,
    progress: Progress,
) -> dict[str, Floats]:
    """Return each test's statistics for the series that the wild sieve bootstrap draws from y."""
    order = int(specification.orders(y[None])[0])
    draw = wild_sieve(y, order, specification.trend, stream(seed, "bootstrap"))
    return replicate(
        draw, len(y), tests, specification, replications=replications, progress=progress
    )


def wild_sieve(y: Floats, order: int, trend: str, generator: np.random.Generator) -> DrawSeries:
    """Return a function that draws unit-root series with y's short-run dynamics and volatility.

    An autoregression is fitted to Δy by Yule-Walker, which keeps it stable. Its residuals keep
    their dates and get random signs.
    """
    # These take half a second to import, and only the bootstrap needs them.
    from scipy.linalg import solve_toeplitz
    from scipy.signal import lfilter

    change = np.diff(y)
    if trend == "ct":
        change = change - change.mean()

    # The lag polynomial is 1 - a_1 L - ... - a_p L^p.
    lag_polynomial = np.ones(order + 1)
    if order > 0:
        moments = np.array([change[lag:] @ change[: len(change) - lag] for lag in range(order + 1)])
        lag_polynomial[1:] = -solve_toeplitz(moments[:-1], moments[1:])
    residuals = lfilter(lag_polynomial, [1.0], change)

    # The first value matters only to a test that removes no constant.
    first_value = y[0] if trend == "n" else 0.0

    def draw(count: int) -> Floats:
        flipped = generator.random((count, len(change))) < 0.5
        errors = np.where(flipped, -residuals, residuals)
        changes = lfilter([1.0], lag_polynomial, errors)
        starts = np.full((count, 1), first_value)
        return np.hstack([starts, changes]).cumsum(axis=1)

    return draw


def replicate(
    draw: DrawSeries,
    length: int,
    tests: Mapping[str, UnitRootTest],
    specification: Specification,
    *,
    replications: int,
    progress: Progress,
) -> dict[str, Floats]:
    """Return each test's statistics for so many series from `draw`, which have this length."""
    reuse_freed_memory()
    statistics = {name: test.statistic for name, test in tests.items()}
    block_size = max(1, _VALUES_PER_BLOCK // length)
    blocks = []
    for done in range(0, replications, block_size):
        progress.reached(done / replications)
        count = min(block_size, replications - done)
        blocks.append(specification.statistics(draw(count), statistics))

    null = {}
    for name in tests:
        null[name] = np.concatenate([block[name] for block in blocks])
    return null
