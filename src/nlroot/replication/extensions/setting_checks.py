"""Checks that refuse an unusable combination of settings before the run starts.

They raise the library's own errors, by asking it for a result that is then dropped.
"""

from collections.abc import Iterable

from nlroot.api.specification import specify
from nlroot.core.statistics.catalogue import find_tests
from nlroot.io.pandas_input.checks import MIN_LENGTH


def require_usable_detrending(trend: str, detrend: str) -> None:
    """Raise if either is unknown, or if GLS is asked for where there is no trend to remove."""
    specify(MIN_LENGTH, trend, lags=0, max_lags=None, detrend=detrend)


def require_usable_grid(tests: Iterable[str], grid: str) -> None:
    """Raise if the grid is the wide one, although none of the tests searches over thresholds."""
    find_tests(tests, grid)
