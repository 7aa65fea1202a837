import numpy as np
import pytest
import reference

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.ks2006 import departures


def test_the_bgg_statistic(rng):
    y = reference.adjust(rng.standard_normal(100).cumsum(), "c")
    change, x, _ = reference.pieces(y, 0)
    radii = np.arange(1, 9) / 16 * np.ptp(np.quantile(y, [0.1, 0.9]))
    walds = [reference.wald(change, [], [x * (abs(x) > r), x * (abs(x) <= r)]) for r in radii]
    assert departures.bgg(Sample(y, "c"))[0] == pytest.approx(max(walds), 1e-7)
