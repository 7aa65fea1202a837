"""Types that every layer shares. A batch of series is a C-ordered matrix with one series a row."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Tail = Literal["lower", "upper"]
"""The side on which a test rejects."""
