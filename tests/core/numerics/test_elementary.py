import numpy as np
import pytest

from nlroot.core.numerics.elementary import argument, cos_sin, exp, log1p, mantissa_and_exponent


def test_the_elementary_functions_are_accurate(rng):
    for x in rng.uniform(-600, 600, 300):
        assert exp(x) == pytest.approx(np.exp(x), rel=1e-15, abs=0)
    for x in [*10 ** rng.uniform(-20, 20, 300), *-rng.uniform(0, 1, 100)]:
        assert log1p(x) == pytest.approx(np.log1p(x), rel=2e-15, abs=0)
    for x, y in [*rng.standard_cauchy((300, 2)), (0.0, 0.0), (-1.0, 0.0), (0.0, -2.0)]:
        assert argument(x, y) == pytest.approx(np.arctan2(y, x), rel=2e-15, abs=0)
    for x in rng.uniform(-10, 10, 300):
        assert cos_sin(x) == pytest.approx((np.cos(x), np.sin(x)), abs=3e-15)


def test_the_exponential_is_held_in_range():
    assert exp(1e4) == pytest.approx(np.exp(700))
    assert exp(-1e4) == pytest.approx(np.exp(-700), abs=0, rel=1e-12)


@pytest.mark.parametrize(("x", "parts"), [(1.0, (1, 0)), (12.0, (1.5, 3)), (0.3125, (1.25, -2))])
def test_a_number_splits_into_mantissa_and_exponent(x, parts):
    assert mantissa_and_exponent(x) == parts
