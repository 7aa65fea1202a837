"""Where the monitor's warnings about the history's memory begin."""

import pandas as pd
import pytest

from nlroot import simulate
from nlroot.api.warnings.monitor import history_warnings

HISTORY = pd.Series(simulate("arfima", 100, d=0))


@pytest.mark.parametrize(
    ("given_d", "harmless", "harmful", "words"),
    [
        (None, 0.499, 0.5, "valid only below 0.5"),
        (None, -0.25, -0.27, "below the monitor's range"),
        (0.3, 0.55, 0.57, "far from the 0.3 given"),
        (0.3, 0.05, 0.03, "far from the 0.3 given"),
        (-0.2, -0.45, -0.47, "far from the -0.2 given"),
    ],
)
def test_a_warning_begins_between_these_estimates(given_d, harmless, harmful, words):
    assert history_warnings(HISTORY, estimate=harmless, std_error=0.1, given_d=given_d) == ()
    (warning,) = history_warnings(HISTORY, estimate=harmful, std_error=0.1, given_d=given_d)
    assert words in warning
