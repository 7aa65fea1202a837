"""An invented table of two monthly series, which every way of saving it must give back."""

import numpy as np
import pandas as pd

MONTHS = pd.period_range("1998-01", periods=36, freq="M")
VALUES = (990 + 9 * np.random.default_rng(1).standard_normal((36, 2)).cumsum(axis=0)).round(2)
CLEAN = pd.DataFrame(VALUES, MONTHS, ["rate", "préis"])


def assert_clean(frame, index=MONTHS):
    pd.testing.assert_frame_equal(frame, CLEAN.set_axis(index), check_column_type=False)
