"""The size of the linearity test LML when the variance grows with the level.

The design is our own. It shows that our reconstruction of the printed LML is not a valid test.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.linearity import lml
from nlroot.errors import require
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010.departures import lml_as_run
from nlroot.replication.papers.bbc2010.nonlinear_tests import lml_critical_value
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates

_FORM_LABELS = {"plain": "Uncorrected", "robust": "Appendix B", "as_run": "As reconstructed"}


@dataclass(frozen=True)
class LevelVariance(Process):
    """The process y_t = root y_{t-1} + (1 + growth y²_{t-1})^(1/2) ε_t, whose mean is linear."""

    root: float
    growth: float

    def __post_init__(self) -> None:
        finite_variance = self.growth >= 0 and self.root**2 + self.growth < 1
        require(finite_variance, "growth", self.growth, "0 <= growth < 1 - root²")

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks, starting from zero."""
        paths = np.empty_like(shocks)
        y = np.zeros(len(shocks))
        for t in range(shocks.shape[1]):
            y = self.root * y + np.sqrt(1 + self.growth * y * y) * shocks[:, t]
            paths[:, t] = y
        return paths


def three_forms(paths: Floats) -> Measurements:
    """Return LML uncorrected, corrected as in Appendix B, and as we reconstruct it."""
    return {
        "plain": np.array([lml(y) for y in paths]),
        "robust": np.array([lml(y, robust=True) for y in paths]),
        "as_run": np.array([lml_as_run(y) for y in paths]),
    }


def table6_size(section: Section) -> Table:
    """Declare how often each form of LML rejects a linear model at 5%."""

    def design(growth: float) -> SeriesDesign:
        process = LevelVariance(section["root"], growth)
        return SeriesDesign(process, section["T"], three_forms, burn_in=section["burn_in"])

    rules = [
        RejectionRule({"form": form}, column=form, critical=lml_critical_value(0.05), tail="upper")
        for form in _FORM_LABELS
    ]
    labels = {**_FORM_LABELS, "growth": "$g$"}
    return Table(
        "table6_size",
        "Size of the linearity test LML at 5%, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(rows=("growth",), columns=("form",), decimals=1, labels=labels),
        note=f"A linear AR(1) with root {section['root']} and error variance $1 + g y_{{t-1}}^2$; "
        f"$T = {section['T']}$.",
        experiments=(section.experiment(section.grid("growth"), design, nanoseconds=600),),
        printed=False,
    )
