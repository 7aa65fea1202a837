"""Whether a series rules out a unit root, for the procedures that assume it does."""

from nlroot.api.hypothesis_tests.null import bootstrap_null
from nlroot.api.specification import Specification, specify
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.statistics.catalogue import find_tests
from nlroot.io.progress import Progress

_TESTS, _DRAWS = find_tests(["adf", "kss"]), 999
_BEYOND_DOUBT = -8.0


def unit_root_pvalue(y: Floats, trend: str) -> float:
    """Twice the smaller bootstrap p-value of ADF and KSS, with lags by BIC."""
    order = int(specify(len(y), trend, "bic", None).orders(y[None])[0])
    specification = Specification(trend, order)
    observed = specification.statistics(y[None], {t: test.statistic for t, test in _TESTS.items()})
    if observed["adf"][0] < _BEYOND_DOUBT:
        return 0.0
    null = bootstrap_null(_TESTS, y, specification, _DRAWS, 0, Progress())
    smaller = min(monte_carlo_pvalue(observed[t][0], null[t], "lower") for t in _TESTS)
    return min(2 * smaller, 1.0)
