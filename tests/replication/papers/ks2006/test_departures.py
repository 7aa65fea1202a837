import numpy as np
import pytest
import reference

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.ks2006 import departures, wald_tests


def outside_and_inside(level, r):
    return [np.where(abs(level) > r, level, 0), np.where(abs(level) <= r, level, 0)]


def test_the_bgg_statistic(rng):
    y = reference.adjust(rng.standard_normal(100).cumsum(), "c")
    change, level, _ = reference.pieces(y, 0)
    radii = np.arange(1, 9) / 16 * np.ptp(np.quantile(y, [0.1, 0.9]))
    walds = [reference.wald(change, [], outside_and_inside(level, r)) for r in radii]
    assert wald_tests.bgg(Sample(y, "c"))[0] == pytest.approx(max(walds), 1e-7)


def narrow_lm_statistic(y, reach):
    below = sorted(y[y <= 0], reverse=True)
    above = sorted(y[y > 0])
    highest = above[min(reach, len(above) - 1)]
    lowest = below[min(reach, len(below) - 1)]
    change, level, lagged = reference.pieces(y, 1)
    null = reference.ssr(change, lagged)
    statistics = []
    for r in (highest - lowest) / 2 * np.arange(1, 9) / 8:
        full = reference.ssr(change, lagged + outside_and_inside(level, r))
        statistics.append((null - full) / (null / (len(change) - 3)))
    return max(statistics)


@pytest.mark.parametrize(("length", "reach"), [(100, 30), (20, 13)])
def test_the_reconstructed_bgg_is_the_lm_form_on_a_narrow_grid(rng, length, reach):
    # A slightly wrong grid often splits one series in the same way, so several are compared.
    paths = [reference.adjust(rng.standard_normal(length).cumsum(), "c") for _ in range(10)]
    expected = [narrow_lm_statistic(y, reach) for y in paths]
    assert departures.bgg_as_run(Sample(paths, "c", 1)) == pytest.approx(expected, 1e-7)
