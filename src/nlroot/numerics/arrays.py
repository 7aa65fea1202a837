"""Array types. A batch of series is a C-ordered matrix with one series a row."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
