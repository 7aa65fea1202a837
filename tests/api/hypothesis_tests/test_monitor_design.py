"""How far the monitor's boundary follows the estimate of the memory."""

import fixed_series as fixed
import numpy as np

from nlroot.api.hypothesis_tests.monitor import MonitorDesign


def test_an_extreme_estimate_of_the_memory_is_clipped():
    design = MonitorDesign(history=100, horizon=110, window=50, boundary="b5", d=None)
    overdifferenced = np.diff(fixed.NOISE)[:110]
    _, _, estimates = design.parts(np.array([overdifferenced, fixed.RISING[:110]]))
    assert estimates.tolist() == [-0.3, 0.8]
