"""The test of linearity in section 4.1, and its size, which the paper does not simulate.

The hypothesis (32) is that y²_{t-1} to y⁷_{t-1} do not enter equation (31), a regression of y_t on
these and y_{t-1}.
"""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import Autoregression
from nlroot.core.statistics.linearity import expansion
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.abg2011 import departures
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import pvalue_rules, rejection_rates

LABELS = {"lin_mtstar": "Against MT-STAR", "lin_printed": "With (33) as printed"}
"""The names of the test with the degrees of freedom of `departures.LINEARITY_DOF`, and without."""


def f_tests(series: ArrayLike) -> dict[str, tuple[Floats, Floats]]:
    """Return the statistics and p-values of both forms of the test, for series of T values.

    lin_mtstar   F = [(SSR0 - SSR1) / 6] / [SSR1 / (n - 7)], for n = T - 1 rows
    lin_printed  F = [(SSR0 - SSR1) / 12] / [SSR1 / (T - 14)], which is equation (33)
    """
    from scipy.special import fdtrc  # slow to import

    fit = expansion(series, degree=6)
    T = np.shape(series)[-1]
    printed = (fit.explained / 12) / (fit.ssr / (T - 14))
    return {
        "lin_mtstar": (fit.f, fit.pvalue),
        "lin_printed": (printed, fdtrc(12, T - 14, printed)),
    }


def size(section: Section) -> Table:
    """Declare our table of how often the test rejects for y_t = ψ y_{t-1} + ε_t."""

    def design(psi: float, T: int) -> SeriesDesign:
        return SeriesDesign(Autoregression(psi), T, _pvalues, burn_in=section["burn_in"])

    rules = []
    for test in LABELS:
        rules += pvalue_rules(test, levels=(0.05,))
    return Table(
        "linearity_size",
        "Size of the test of linearity, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T",), ("test", "psi"), decimals=2, labels=LABELS),
        note=r"The test of (32) at 5%, for a Gaussian autoregression with the slope $\psi$, after "
        f"a burn-in of {section['burn_in']}.",
        experiments=(section.experiment(section.grid("psi", "T"), design, block=100),),
        printed=False,
        departures=(departures.LENGTH, departures.LINEARITY_DOF),
    )


def _pvalues(paths: Floats) -> Measurements:
    return {test: pvalues for test, (_, pvalues) in f_tests(paths).items()}
