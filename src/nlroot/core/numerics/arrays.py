"""Types that every layer shares. A batch of series is a C-ordered matrix with one series a row."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
"""An array of double-precision numbers, of any shape."""

Integers = NDArray[np.int64]
"""An array of 64-bit integers, of any shape."""

Tail = Literal["lower", "upper"]
"""The side on which a test rejects."""
