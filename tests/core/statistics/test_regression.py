import runpy

import pytest
import reference
from checkout import ROOT

from nlroot import NlrootError, simulate
from nlroot.core.statistics.regression import on_powers
from nlroot.core.statistics.sample import Sample

EXAMPLE = runpy.run_path(str(ROOT / "examples/sollis.py"))
Y = simulate("estar", 120, phi=-1, gamma=0.02) + 7


@pytest.mark.parametrize("lags", [0, 2])
def test_the_example_is_the_f_test_of_the_third_and_fourth_powers(lags):
    expected = reference.wald_on_powers(Y, "c", lags, (3, 4)) / 2
    assert EXAMPLE["sollis"](Y - Y.mean(), lags) == pytest.approx(expected)
    assert on_powers(Sample(Y, "c", lags), range(3, 5)).f[0] == pytest.approx(expected)


@pytest.mark.parametrize("powers", [range(4, 5), range(0, 2), range(1, 8, 3), range(2, 2)])
def test_powers_that_cannot_be_computed_are_refused(powers):
    with pytest.raises(NlrootError, match="powers = "):
        on_powers(Sample(Y), powers)
