"""What is measured only to retrace the authors' numbers. None of it is a valid test."""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_signs
from nlroot.core.statistics.sample import Sample
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.common.departures import crosses_zero


def eg_as_run(sample: Sample) -> Floats:
    """Enders-Granger with the null model's variance, and zero if the raw series keeps its sign."""
    fit = sample.shared(on_signs)
    wald = fit.wald
    return wald / (1 + wald / fit.dof) / 2 * crosses_zero(sample)


def persistence(paths: Floats, theta: float) -> Measurements:
    squares = paths**2
    return {
        "mean_root": np.exp(-theta * squares).mean(axis=1),
        "root_at_mean": np.exp(-theta * squares.mean(axis=1)),
    }
