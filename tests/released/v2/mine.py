"""A user's own test and process."""

import numpy as np


def reversion(y):
    """Returns the negative of the first autocorrelation."""
    return -float(y[1:] @ y[:-1] / (y @ y))


def damped(shocks, weight):
    """Returns an AR(1) with the coefficient `weight`."""
    path = np.array(shocks)
    for t in range(1, len(path)):
        path[t] += weight * path[t - 1]
    return path
