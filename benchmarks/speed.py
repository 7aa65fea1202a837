"""Times each workload beside its baselines, in CPU time on one thread: `make bench`.

Each pair is first shown to compute the same thing on the same shocks. Times include the draws.
"""

import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, product
from time import perf_counter, process_time

import baselines
import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

import nlroot
from nlroot.api.options import Lags
from nlroot.api.simulation import ProcessName
from nlroot.core.models.markov.maximum_likelihood import fit_markov
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.montecarlo.streams import Draws, reuse_freed_memory
from nlroot.replication.papers.catalogue import defaults, exhibits

_GENERATOR = np.random.default_rng(0)
Timing = tuple[str, float, str, float]
"""The workload, our seconds, the baseline, and its seconds."""


def seconds(work: Callable[[], object], units: int = 1, repeats: int = 5) -> float:
    """Return the CPU time of the fastest of a few runs, for each unit of the work."""
    times = []
    for _ in range(repeats):
        start = process_time()
        work()
        times.append(process_time() - start)
    return min(times) / units


def best_batch(work: Callable[[int], object], sizes: tuple[int, ...]) -> float:
    """Time one replication of a baseline, in the size of batch that suits it best."""
    return min(seconds(partial(work, size), size, 3) for size in sizes)


def normal(*shape: int) -> Floats:
    """Draw standard normal values."""
    return _GENERATOR.standard_normal(shape)


def declared(paper: str, table: str) -> Experiment:
    """Return the experiment behind one of a paper's tables."""
    return next(e for e in exhibits(paper, defaults(paper)) if e.name == table).experiments[0]


def ours(experiment: Experiment, replications: int) -> float:
    """Time one replication of an experiment."""
    return seconds(lambda: experiment.run(1, range(replications)), replications)


def estar_cell() -> Iterator[Timing]:
    """Time one cell of KSS's power table."""
    process = star("exponential", phi=-1, gamma=0.05)
    design = SeriesDesign(process, 201, Battery({"kss": kss}, (2,)), baselines.BURN_IN)
    draws = Draws(1, "check", 0, 20)
    expected = design.run(draws)["kss.case2"]
    shocks = draws.shocks(401)

    def vectorised(errors: Floats) -> Floats:
        return baselines.kss_demeaned(baselines.estar_paths(errors, -1, 0.05))

    assert_allclose(baselines.estar_loop(shocks, -1, 0.05), expected, rtol=1e-8)
    assert_allclose(vectorised(shocks.T), expected, rtol=1e-8)
    name = "One ESTAR power cell, T = 200"
    time = ours(Experiment("cell", (Point({}, design),), 1), 20_000)
    loop = seconds(lambda: baselines.estar_loop(normal(200, 401), -1, 0.05), 200)
    yield name, time, "statsmodels loop", loop
    yield name, time, "NumPy", best_batch(lambda n: vectorised(normal(401, n)), (500, 2000, 8000))


def table3() -> Iterator[Timing]:
    """Time all of KSS's Table 3."""
    experiment = declared("kss2003", "table3")
    grid = defaults("kss2003")["table3"]
    draws = Draws(1, "check", 0, 20)
    for point in experiment.points:
        measured = point.design.run(draws)
        shocks = draws.shocks(point.design.values).T
        gamma = float(point.keys["gamma"])
        theta = float(point.keys["theta"])
        paths = baselines.estar_paths(shocks, gamma, theta)
        columns = product((1, 2, 3), ("kss", "eg", "df"))
        expected = [measured[f"{test}.case{case}"] for case, test in columns]
        assert_allclose(baselines.table3_statistics(paths), expected, rtol=1e-7)

    def vectorised(size: int) -> None:
        for T in grid["T"]:
            shocks = normal(baselines.BURN_IN + T + 1, size)
            for gamma, theta in product(grid["gamma"], grid["theta"]):
                baselines.table3_statistics(baselines.estar_paths(shocks, gamma, theta))

    time = ours(experiment, 2000)
    yield "All of `kss2003` Table 3", time, "NumPy", best_batch(vectorised, (300, 1000))


def qem() -> Iterator[Timing]:
    """Time the long walks behind QEM's critical values."""
    experiment = declared("abg2011", "table1")
    draws = Draws(1, "check", 0, 5)
    expected = list(experiment.points[0].design.run(draws).values())
    assert_allclose(baselines.qem(draws.shocks(10_000)), expected, rtol=1e-6)
    name = "QEM, three cases, T = 10,000"
    time = ours(experiment, 2000)
    yield name, time, "NumPy", best_batch(lambda n: baselines.qem(normal(n, 10_000)), (1, 5, 25))


def sup() -> Iterator[Timing]:
    """Time SupLR, in a batch and on one series."""
    walks = RandomWalk(0.3).paths(normal(200, 300))
    assert_allclose(
        [baselines.sup_lr(y) for y in walks[:3]], sup_lr(Sample(walks[:3], "c", 1)), rtol=1e-7
    )
    time = seconds(lambda: sup_lr(Sample(walks, "c", 1)), 200)
    other = seconds(lambda: [baselines.sup_lr(y) for y in walks[:5]], 5)
    yield "SupLR, n = 300, skipping thresholds", time, "NumPy, whole grid", other
    alone = seconds(lambda: [sup_lr(Sample(y, "c", 1)) for y in walks[:20]], 20)
    yield "SupLR, n = 300, whole grid", alone, "NumPy, whole grid", other


def markov() -> Iterator[Timing]:
    """Time the Markov-switching fit."""
    cases: tuple[tuple[ProcessName, dict[str, float]], ...] = (
        ("markov", {"mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.9}),
        ("estar", {"psi": 0.95, "phi": -0.55, "gamma": 1, "c": 1}),
    )
    for name, parameters in cases:
        paths = np.array(
            [
                nlroot.simulate(name, 200, seed=seed, burn_in=200, **parameters)
                for seed in range(100)
            ]
        )
        start = process_time()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            theirs = np.array([baselines.markov_loglik(y) for y in paths])
        baseline = (process_time() - start) / len(paths)
        no_lower = int((fit_markov(paths).log_densities().sum(axis=1) >= theirs - 1e-6).sum())
        assert no_lower >= 90
        title = (
            f"Markov-switching fit, T = 200, `{name}` data (maximum no lower on {no_lower} of 100)"
        )
        yield title, seconds(partial(fit_markov, paths), len(paths)), "statsmodels", baseline


def library() -> Iterator[tuple[str, float]]:
    """Time what a user of the library waits for."""
    y = nlroot.simulate("random_walk", 200)
    seeds = count()  # a new seed defeats the cache

    def test(lags: Lags) -> object:
        return nlroot.unit_root_test(y, "kss", lags=lags, seed=next(seeds))

    rules: tuple[Lags, ...] = (1, "aic")
    for lags in rules:
        yield (
            f"KSS with its p-value, T = 200, `lags={lags!r}`",
            seconds(partial(test, lags)),
        )
    battery = seconds(
        lambda: nlroot.unit_root_tests(pd.DataFrame({"y": y}), seed=next(seeds)), 1, 2
    )
    yield "The default battery, T = 200", battery
    start = perf_counter()
    command = [sys.executable, "-c", "from nlroot.cli.main import main; main()", "--help"]
    subprocess.run(command, check=True, capture_output=True)
    yield "`nlroot --help`, wall time", perf_counter() - start


def duration(value: float) -> str:
    """Write a number of seconds in the unit that suits it."""
    if value >= 1:
        return f"{value:.3g} s"
    if value >= 1e-3:
        return f"{value * 1e3:.3g} ms"
    return f"{value * 1e6:.3g} µs"


def main() -> None:
    """Print the timings as Markdown tables."""
    reuse_freed_memory()  # for the baselines too
    print("| Workload, one replication | nlroot | Baseline | Its time | Ratio |")
    print("|---|--:|---|--:|--:|")
    for workload in (estar_cell, table3, qem, sup, markov):
        for name, time, baseline, other in workload():
            print(
                f"| {name} | {duration(time)} | {baseline} | {duration(other)} | "
                f"{other / time:.1f} |"
            )
    print("\n| Library, once compiled | Time |\n|---|--:|")
    for name, time in library():
        print(f"| {name} | {duration(time)} |")


if __name__ == "__main__":
    main()
