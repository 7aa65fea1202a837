import numpy as np

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.common.departures import zero_unless_crossing


def test_only_the_lagged_levels_in_the_regression_can_cross_zero():
    paths = [
        [1, 2, 0, 2, 3, 1],  # zero belongs to the lower side
        [-1, -2, 0, -2, -3, -1],
        [1, -2, 1, 2, 3, 1],  # the first lagged level
        [-1, 2, 1, 2, 3, 1],  # only in the lagged difference
        [1, 2, 1, 2, 3, -1],  # only in the response
        [1, 2, 1, 2, 3, 1],
    ]
    statistics = np.array([7, 7, 7, 7, 7, np.nan])
    kept = zero_unless_crossing(Sample(paths, "c", 1), statistics)
    np.testing.assert_array_equal(kept, [7, 0, 7, 0, 0, np.nan])
