import numpy as np
import pytest

from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition


def test_each_series_continues_from_the_end_of_its_own_history():
    # y_t = 1 + 0.5 y_{t-1} + (10 + 0.1 y_{t-2}) 1(y_{t-2} > 0) + 2 ε_t
    shift = ((10.0, 0.0, 0.1), Transition("step"))
    process = Regimes((1.0, 0.5), shifts=(shift,), delay=2, sigma=2.0)
    histories = np.array([[99.0, 4.0, -2.0], [99.0, -4.0, 2.0]])
    paths = process.extend(histories, np.ones((2, 2)))
    assert paths == pytest.approx(np.array([[12.4, 9.2], [4.0, 15.2]]))
