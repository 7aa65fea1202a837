"""The statistics that only this paper reports."""

import math

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_signs
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.core.statistics.threshold import DECILE, STEPS, grids, symmetric_ssr, wald
from nlroot.replication.papers.common.departures import crosses_zero

GRID_WIDTH = 3
"""The paper's own example of c in its rule for a grid of finite width."""


def w0(sample: Sample) -> Floats:
    return on_signs(sample).wald


def bgg(sample: Sample) -> Floats:
    """The sup Wald test of both slopes of a symmetric SETAR, on the paper's symmetric grid."""
    radii = sample.shared(grids, DECILE).radii
    return wald(sample, *symmetric_ssr(sample, radii, corridor=True), slopes=2).max(axis=1)


def bgg_as_run(sample: Sample) -> Floats:
    """The same in LM form, on a grid that reaches c√m order statistics either side of zero."""
    ordered = np.sort(sample.adjusted, axis=1)
    length = ordered.shape[1]
    reach = math.floor(GRID_WIDTH * math.sqrt(length))
    ends = (ordered <= 0).sum(axis=1, keepdims=True) + np.array([-1 - reach, reach])
    radius = np.diff(np.take_along_axis(ordered, ends.clip(0, length - 1), axis=1)) / 2
    null, full = symmetric_ssr(sample, radius * STEPS, corridor=True)
    return (sample.rows - len(sample.lags) - 2) * (1 - full.min(axis=1) / null)


def if_crossing(sample: Sample, statistic: Statistic) -> Floats:
    return statistic(sample) * crosses_zero(sample)
