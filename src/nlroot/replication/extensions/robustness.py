"""Whether the papers' printed rejections survive what we would ask of a user's."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from nlroot.api.hypothesis_tests.null import bootstrap_null, replicate, simulated_null
from nlroot.api.hypothesis_tests.unit_root import default_replications
from nlroot.api.specification import Specification, specify
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import binomial_error, monte_carlo_pvalue
from nlroot.core.statistics.catalogue import UnitRootTest, find_test
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.datasets import rates
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import normals, stream
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import DotPlot
from nlroot.replication.exhibits.robustness import NAME, SURVIVES, survival_sentence, survivals
from nlroot.replication.papers.abg2011 import rejections as abg2011
from nlroot.replication.papers.bbc2010 import rejections as bbc2010
from nlroot.replication.papers.catalogue import PAPERS
from nlroot.replication.papers.common.rejections import Rejected
from nlroot.replication.papers.heinen2011 import rejections as heinen2011
from nlroot.replication.papers.ks2006 import rejections as ks2006
from nlroot.replication.papers.kss2003 import rejections as kss2003

APPLICATIONS = {
    "kss2003": kss2003,
    "ks2006": ks2006,
    "bbc2010": bbc2010,
    "abg2011": abg2011,
    "heinen2011": heinen2011,
}
LABELS = {
    "level": "Level", "finite": "Finite sample", "bootstrap": "Bootstrap", "maic": "MAIC",
    "extended": "Extended", **PAPERS,
}  # fmt: skip
_LONGER = 1.1
"""A sample counts as extended if it grows by a tenth."""
NamedTests = Mapping[str, UnitRootTest]


def pvalues(
    tests: NamedTests, y: Floats, specification: Specification, wild: bool, count: int, seed: int
) -> dict[str, float]:
    if wild:
        null = bootstrap_null(tests, y, specification, count, seed, Progress())
    elif specification.trend == "n":
        # With nothing removed, the null depends on how far from zero the series starts.
        generator, start = stream(seed, NAME), y[0] / np.diff(y).std()

        def walks(count: int) -> Floats:
            steps = normals(generator, count, len(y) - 1)
            return np.column_stack([np.full(count, start), steps]).cumsum(axis=1)

        null = replicate(walks, len(y), tests, specification, count, Progress())
    else:
        null = simulated_null(tests, len(y), specification, count, seed, Progress())
    observed = specification.statistics(y[None], {t: test.statistic for t, test in tests.items()})
    return {t: monte_carlo_pvalue(observed[t][0], null[t], test.tail) for t, test in tests.items()}


def checked(rejected: Rejected, count: int, seed: int) -> dict[str, dict[str, float]]:
    """The p-values by check and test. One that does not apply is left out."""
    tests = {test: rejected.own_tests.get(test) or find_test(test) for test in rejected.levels}
    y, most = rejected.series.to_numpy(), max(rejected.lags, default=0)
    printed, own = Specification(rejected.trend, most), tests
    if len(rejected.lags) < most:
        own = {
            name: replace(test, statistic=partial(_with_lags, test.statistic, rejected.lags))
            for name, test in tests.items()
        }
    run = partial(pvalues, count=count, seed=seed)
    lagged = {name: test for name, test in tests.items() if name != "pp"}
    longer = len(rejected.onward) >= _LONGER * len(y)
    return {
        "finite": run(own, y, printed, False),
        "bootstrap": run(own, y, printed, True),
        "maic": run(lagged, y, specify(len(y), rejected.trend, "maic", None), False),
        "extended": run(own, rejected.onward.to_numpy(), printed, True) if longer else {},
    }


def _with_lags(statistic: Statistic, lags: tuple[int, ...], sample: Sample) -> Floats:
    return statistic(Sample(sample.raw, sample.trend, lags))


def _cells(paper: str, rejected: Rejected, count: int, seed: int) -> Iterator[Cell]:
    found = checked(rejected, count, seed)
    place = {"paper": paper, "table": rejected.table, "kind": rejected.kind}
    for test, level in rejected.levels.items():
        keys = {**place, "series": rejected.label, "test": test}
        cell = partial(Cell, stand_in=rejected.stand_in)
        yield cell({**keys, "check": "level"}, level, basis="given")
        for check, values in found.items():
            p = values.get(test, math.nan)
            yield cell(
                {**keys, "check": check},
                p,
                basis="undefined" if math.isnan(p) else "bootstrap",
                std_error=math.nan if math.isnan(p) else binomial_error(p, count),
                replications=count,
                failed=0,
                mark=SURVIVES * (p <= level),
                note=rates.span(rejected.onward if check == "extended" else rejected.series),
            )


def _table(inputs: Inputs) -> Iterator[Cell | Note]:
    count, ends, substitutes = default_replications(True, inputs.scale), set(), []
    cells: list[Cell] = []
    for paper, application in APPLICATIONS.items():
        if inputs.downloads.has(application.SOURCES):
            for rejected in application.rejected(inputs.downloads):
                cells += _cells(paper, rejected, count, inputs.seed)
                if len(rejected.onward) >= _LONGER * len(rejected.series):
                    ends.add(rejected.onward.index[-1].year)
                substitutes += [f"{rejected.label} ({paper})"] * bool(rejected.stand_in)
    yield from cells
    if ends:
        yield Note(f"Extended samples end between {min(ends)} and {max(ends)}.")
    if substitutes:
        yield Note(f"Substitute or short series: {'; '.join(substitutes)}.")
    if cells:
        yield Note(survival_sentence(survivals(cells)))


def _dots(inputs: Inputs) -> Iterator[pd.DataFrame]:
    if cells := inputs.tables[NAME]:
        yield pd.DataFrame({**cell.keys, "value": cell.value} for cell in cells)


def _picture(numbers: pd.DataFrame) -> tuple[DotPlot, pd.DataFrame]:
    rows = numbers["series"] + ": " + numbers["test"].map(lambda test: label(test, {}))
    return DotPlot("paper", "row", "check", "level", "$p$-value", LABELS), numbers.assign(row=rows)


_NOTE = (
    "Every unit-root rejection printed in the applications, tested on our data as its paper "
    "describes. Heinen prints no statistics, so his series has the form of his ESTAR. "
    "Finite sample: Gaussian walks of the same length, with the "
    "paper's lags. Bootstrap: the wild sieve bootstrap instead. MAIC: the walks, with lags by the "
    "modified AIC. Extended: the bootstrap, on all later data; the euro continues the legacy "
    "currencies. The level is the paper's, or 5% where it claims more."
)
_CAPTION = "Do the printed rejections survive?"
EXHIBITS: list[Exhibit] = [
    Table(
        NAME,
        _CAPTION,
        compute=_table,
        layout=Layout(
            ("series", "test"), ("check",), "paper", decimals_for={"level": 2}, labels=LABELS
        ),
        note=f"{_NOTE} Entries are $p$-values, and {SURVIVES} marks survival.",
        sources=tuple(dict.fromkeys(f for a in APPLICATIONS.values() for f in a.SOURCES)),
        printed=False,
    ),
    Figure(
        NAME,
        _CAPTION,
        compute=_dots,
        picture=_picture,
        note=f"{_NOTE} A rejection survives a check whose marker lies on the shaded bar.",
        tables=(NAME,),
    ),
]
