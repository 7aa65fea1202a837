import numpy as np
import pytest

from nlroot.core.statistics import sup_tests
from nlroot.core.statistics.sample import Sample


@pytest.mark.parametrize("statistic", [sup_tests.sup_lr, sup_tests.sup_lrh])
@pytest.mark.parametrize("trim", [0.15, 0.01])
def test_a_batch_skips_no_threshold_that_holds_the_maximum(rng, statistic, trim):
    paths = np.vstack([rng.standard_t(3, (100, 120)).cumsum(axis=1), rng.normal(size=(100, 120))])
    alone = [statistic(Sample(y, "c", 1), trim)[0] for y in paths]
    assert statistic(Sample(paths, "c", 1), trim) == pytest.approx(alone, rel=1e-9)
