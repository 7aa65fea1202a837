"""The distribution of the statistics under a unit root: simulated, or by the wild bootstrap."""

from collections.abc import Callable, Mapping

import numpy as np

from nlroot.api.specification import Specification
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.sample import Statistic
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import normals, reuse_freed_memory, stream

_BLOCK_VALUES = 200_000
_KEPT = 500
_simulated: dict[tuple[Statistic, int, Specification, int, int], Floats] = {}


def simulated_length(test: UnitRootTest, length: int, specification: Specification) -> int:
    return min(length, max(test.longest, 10 * specification.lags))


def simulated_null(
    tests: Mapping[str, UnitRootTest],
    length: int,
    specification: Specification,
    replications: int,
    seed: int,
    progress: Progress,
) -> dict[str, Floats]:
    """From Gaussian random walks. Kept, so that further series of this shape cost nothing."""
    lengths = {t: simulated_length(tests[t], length, specification) for t in tests}
    keys = {t: (tests[t].statistic, lengths[t], specification, replications, seed) for t in tests}
    found = {test: _simulated[key] for test, key in keys.items() if key in _simulated}
    for size in set(lengths.values()):
        wanted = {t: tests[t] for t in tests if lengths[t] == size and t not in found}
        if wanted:
            generator = stream(seed, "null", size)

            def walks(
                count: int, size: int = size, generator: np.random.Generator = generator
            ) -> Floats:
                return RandomWalk().paths(normals(generator, count, size))

            found |= replicate(walks, size, wanted, specification, replications, progress)
    if len(_simulated) > _KEPT:
        _simulated.clear()
    _simulated.update({keys[test]: values for test, values in found.items()})
    return found


def bootstrap_null(
    tests: Mapping[str, UnitRootTest],
    y: Floats,
    specification: Specification,
    replications: int,
    seed: int,
    progress: Progress,
) -> dict[str, Floats]:
    order = int(specification.orders(y[None])[0])
    draw = wild_sieve(y, order, specification.trend, stream(seed, "bootstrap"))
    return replicate(draw, len(y), tests, specification, replications, progress)


def wild_sieve(
    y: Floats, order: int, trend: str, generator: np.random.Generator
) -> Callable[[int], Floats]:
    """Draws series with a unit root, y's short-run dynamics and y's pattern of volatility.

    An autoregression is fitted to Δy by Yule-Walker, which keeps it stable. Its residuals keep
    their dates and get random signs.
    """
    # These take half a second to import, and only the bootstrap needs them.
    from scipy.linalg import solve_toeplitz
    from scipy.signal import lfilter

    change = np.diff(y)
    change = change - change.mean() * (trend == "ct")
    moments = np.array([change[lag:] @ change[: len(change) - lag] for lag in range(order + 1)])
    polynomial = np.r_[1, -solve_toeplitz(moments[:-1], moments[1:]) if order else []]
    residuals = lfilter(polynomial, [1.0], change)

    def draw(count: int) -> Floats:
        errors = np.where(generator.random((count, len(change))) < 0.5, -residuals, residuals)
        start = np.full((count, 1), y[0] if trend == "n" else 0.0)
        return np.hstack([start, lfilter([1.0], polynomial, errors)]).cumsum(axis=1)

    return draw


def replicate(
    draw: Callable[[int], Floats],
    length: int,
    tests: Mapping[str, UnitRootTest],
    specification: Specification,
    replications: int,
    progress: Progress,
) -> dict[str, Floats]:
    reuse_freed_memory()
    statistics = {name: test.statistic for name, test in tests.items()}
    block, parts = max(1, _BLOCK_VALUES // length), []
    for start in range(0, replications, block):
        progress.reached(start / replications)
        parts.append(specification.statistics(draw(min(block, replications - start)), statistics))
    return {test: np.concatenate([part[test] for part in parts]) for test in tests}
