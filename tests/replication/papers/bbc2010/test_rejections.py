import numpy as np
from arch.unitroot import PhillipsPerron

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.bbc2010.rejections import phillips_perron


def test_the_batched_phillips_perron_is_archs(rng):
    paths = rng.standard_normal((3, 120)).cumsum(axis=1)
    expected = [PhillipsPerron(y, lags=4).stat for y in paths]
    np.testing.assert_allclose(phillips_perron(Sample(paths, "c"), 4), expected)
