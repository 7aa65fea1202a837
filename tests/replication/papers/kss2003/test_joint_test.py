import pytest
import reference

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.kss2003.joint_test import joint_f


def test_the_joint_statistic_is_the_f_of_the_level_and_its_cube(rng):
    y = rng.standard_normal(80).cumsum()
    change, level, _ = reference.pieces(reference.adjust(y, "c"), 0)
    ssr = reference.ssr(change, [level, level**3])
    expected = (change @ change - ssr) / 2 / (ssr / 77)
    assert joint_f(Sample(y, "c")) == pytest.approx([expected])
