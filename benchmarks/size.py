"""How often the library's tests reject a true null at 5%. `make size` writes docs/size.md."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from textwrap import fill

import numpy as np

from nlroot.inference.monitor import Monitor, calibrate
from nlroot.inference.null import simulated_null, wild_sieve
from nlroot.inference.progress import Progress
from nlroot.inference.specification import Specification, specify
from nlroot.inference.unit_root import REPLICATIONS
from nlroot.montecarlo.streams import stream
from nlroot.numerics.arrays import Floats
from nlroot.processes.arfima import Arfima
from nlroot.processes.linear import autoregress
from nlroot.statistics.catalogue import TESTS
from nlroot.statistics.sample import TRENDS

LENGTHS = (50, 100, 250)
SERIES, FEWER_SERIES = 20_000, 5000
STATISTICS = {name: test.statistic for name, test in TESTS.items()}
Rates = dict[str, float]


def garch(shocks: Floats) -> Floats:
    errors, variance = np.empty_like(shocks), np.ones(len(shocks))
    for t in range(shocks.shape[1]):
        errors[:, t] = np.sqrt(variance) * shocks[:, t]
        variance = 0.05 + 0.2 * errors[:, t] ** 2 + 0.75 * variance
    return errors


def variance_break(shocks: Floats) -> Floats:
    return shocks * np.where(np.arange(shocks.shape[1]) < 0.2 * shocks.shape[1], 3, 1)


ERRORS: dict[str, Callable[[Floats], Floats]] = {
    "white": lambda shocks: shocks,
    "AR +0.5": lambda shocks: autoregress(shocks, 0.5),
    "MA +0.5": lambda shocks: shocks + 0.5 * np.pad(shocks[:, :-1], ((0, 0), (1, 0))),
    "MA −0.5": lambda shocks: shocks - 0.5 * np.pad(shocks[:, :-1], ((0, 0), (1, 0))),
    "GARCH": garch,
    "Break": variance_break,
}


def walks(errors: str, count: int, length: int) -> Floats:
    return ERRORS[errors](
        stream(1, "size", errors, length).standard_normal((count, length))
    ).cumsum(axis=1)


def rejections(observed: dict[str, Floats], null: dict[str, Floats]) -> Rates:
    """The share of series whose Monte Carlo p-value is at most 0.05."""
    rates = {}
    for name, test in TESTS.items():
        sign = 1 if test.tail == "upper" else -1
        draws = np.sort(sign * null[name][np.isfinite(null[name])])
        as_extreme = len(draws) - np.searchsorted(draws, sign * observed[name])
        assert np.isfinite(observed[name]).all()
        rates[name] = float(np.mean((1 + as_extreme) / (1 + len(draws)) <= 0.05))
    return rates


def simulated(paths: Floats, specification: Specification) -> Rates:
    null = simulated_null(list(TESTS), paths.shape[1], specification, REPLICATIONS, 0, Progress())
    return rejections(specification.statistics(paths, STATISTICS), null)


def bootstrapped(paths: Floats, specification: Specification) -> Rates:
    generator, orders = stream(1, "size", "bootstrap"), specification.orders(paths).tolist()
    draws = [
        wild_sieve(y, p, specification.trend, generator)(1)[0]
        for y, p in zip(paths, orders, strict=True)
    ]
    return rejections(*(specification.statistics(np.array(p), STATISTICS) for p in (paths, draws)))


def table(columns: Iterable[tuple[str, Rates]], first: str = "Test") -> Iterator[str]:
    names, rates = zip(*columns, strict=True)
    yield f"\n| {first} | {' | '.join(names)} |\n|---|{'--:|' * len(names)}"
    for row in rates[0]:
        yield f"| {row} | {' | '.join(f'{100 * column[row]:.1f}' for column in rates)} |"
    values = [100 * value for column in rates for value in column.values()]
    yield f"\nFrom {min(values):.1f} to {max(values):.1f}."


def monitor_size(history: int, horizon: int) -> Rates:
    monitor, rates = Monitor(history, horizon, history // 2, "b5", None), {}
    growth, null = calibrate(monitor, 12_000, 0)
    for d in (0, 0.1, 0.2, 0.3, 0.4, 0.45):
        shocks = stream(1, "size", "monitor", str(d)).standard_normal((FEWER_SERIES, 2 * horizon))
        detector, shape, estimate = monitor.parts(Arfima(d).paths(shocks))
        peaks = np.log((detector / shape).max(axis=1)) - growth(estimate)
        rates[f"{d:g}"] = float(np.mean(peaks > np.quantile(null, 0.95)))
    return rates


def page() -> Iterator[str]:
    yield "# Size of the library's tests\n"
    yield fill(
        "How often a true null is rejected at the 5% level, in per cent. "
        "`make size` writes this page.",
        100,
    )
    yield "\n## Gaussian random walks\n"
    yield fill(
        f"Each cell tests {SERIES:,} walks with the default p-values. Its standard error is 0.27, "
        f"most of it from the {REPLICATIONS:,} draws behind those p-values. "
        "Columns give the trend and T.",
        100,
    )
    for lags, title in ((1, "One lagged difference"), ("aic", "Lags chosen by AIC")):
        yield f"\n### {title}"
        yield from table(
            (f"{trend}, {T}", simulated(walks("white", SERIES, T), specify(T, trend, lags, None)))
            for trend, T in product(TRENDS, LENGTHS)
        )
    yield "\n## Correlated errors\n"
    yield fill(
        f"First-order errors, a constant, and lags by AIC; {FEWER_SERIES:,} series a cell. An "
        "autoregression only approximates a moving average, and a negative one makes every "
        "unit-root test reject too often.",
        100,
    )
    yield from table(
        (f"{errors}, {T}", simulated(walks(errors, FEWER_SERIES, T), specify(T, "c", "aic", None)))
        for errors, T in product(("AR +0.5", "MA +0.5", "MA −0.5"), LENGTHS)
    )
    yield "\n## Changing volatility\n"
    yield fill(
        "GARCH(1,1) errors have the coefficients 0.2 and 0.75. In the break, the standard "
        "deviation falls to a third after a fifth of the sample. A constant, lags by AIC, and "
        f"{FEWER_SERIES:,} series a cell. The bootstrap's size is measured with one draw for "
        "each series, pooled (the warp-speed method).",
        100,
    )
    for method, title in ((simulated, "Default p-values"), (bootstrapped, "With `bootstrap=True`")):
        yield f"\n### {title}"
        yield from table(
            (f"{errors}, {T}", method(walks(errors, FEWER_SERIES, T), specify(T, "c", "aic", None)))
            for errors, T in product(("GARCH", "Break"), LENGTHS)
        )
    yield "\n## The persistence monitor\n"
    yield fill(
        f"False alarms on {FEWER_SERIES:,} series of Gaussian fractional noise, with the defaults "
        "and d estimated. Columns give the history and the horizon.",
        100,
    )
    sizes = ((100, 300), (250, 500), (250, 1000), (250, 2000))
    yield from table(((f"{a}, {b}", monitor_size(a, b)) for a, b in sizes), "d")


if __name__ == "__main__":
    print("\n".join(page()))
