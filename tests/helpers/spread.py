"""Checking a standard error against the spread over repeated simulations."""

import numpy as np
import pytest


def assert_honest(estimates, rel=0.12):
    spread = np.std([estimate.value for estimate in estimates])
    assert np.mean([estimate.std_error for estimate in estimates]) == pytest.approx(spread, rel=rel)
