import numpy as np
import pytest
import reference

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.kss2003.departures import eg_as_run


def test_the_reconstructed_eg_is_the_lm_form_where_the_raw_series_crosses_zero(rng):
    y = reference.adjust(rng.standard_normal(80).cumsum(), "c")
    change, level, _ = reference.pieces(y, 0)
    regimes = [np.minimum(level, 0), np.maximum(level, 0)]
    explained = change @ change - reference.ssr(change, regimes)
    lm = explained / 2 / (change @ change / 77)
    assert eg_as_run(Sample([y, y + 50], "c")) == pytest.approx([lm, 0])
