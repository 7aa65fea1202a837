"""What the chapter's simulations measure."""

import numpy as np

from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import expansion
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.common.departures import OtherDivisor

f_star = OtherDivisor(qem, terms=3, deducted=4)
"""Equation (2.18) divides SSR by T - 4."""


def linearity(paths: Floats, c: float = 0) -> Measurements:
    fit = expansion(paths, 6) if c else expansion(paths, 3, even=True)
    return {"lin_tstar": fit.pvalue}


def both_tests(paths: Floats) -> Measurements:
    return linearity(paths) | {"f_star": f_star(Sample(paths))}


def estimates(paths: Floats, shape: str) -> Measurements:
    fits = fit_star(paths, StarModel(shape))
    found = {"psi": fits.psi, "phi": fits.phi, "gamma": fits.settings, "at_bound": fits.at_bound}
    return {name: np.where(fits.converged, values[:, 0], np.nan) for name, values in found.items()}
