"""A user's own statistic in the library."""

import numpy as np
import pytest
import reference

from nlroot import NlrootError, simulate, unit_root_test

# A walk, since a stationary series would get the smallest possible p-value from any null.
Y = simulate("random_walk", 120) + 7


def cube(y, lags):
    return reference.kss(y, "n", lags)


@pytest.mark.parametrize(
    "options", [{"trend": "ct", "lags": "aic"}, {"detrend": "gls", "lags": 1, "bootstrap": True}]
)
def test_a_plain_function_gets_what_the_same_test_of_ours_gets(options):
    own = unit_root_test(Y, cube, tail="lower", replications=99, **options)
    ours = unit_root_test(Y, "kss", replications=99, **options)
    assert (own.test, own.statistic, own.pvalue) == (
        "cube",
        pytest.approx(ours.statistic),
        ours.pvalue,
    )
    assert 0.01 < own.pvalue < 1


def test_a_batch_gives_the_same_and_a_changed_function_is_simulated_anew():
    scale = [1]

    def spread(y):
        return scale[0] * y.std(axis=-1)

    one, batch = (
        unit_root_test(Y, spread, tail="lower", batch=b, replications=99) for b in (False, True)
    )
    assert one == batch
    assert 0.01 < one.pvalue < 1
    assert "takes no lags" in one.specification
    scale[0] = 1000
    assert unit_root_test(Y, spread, tail="lower", replications=99).pvalue == one.pvalue


@pytest.mark.parametrize(
    ("test", "options", "message"),
    [
        (cube, {}, "the side on which cube rejects"),
        ("kss", {"tail": "upper"}, "unless the test is your own"),
        (np.diff, {"tail": "upper"}, r"diff returned numbers of shape \(119,\).*one number"),
    ],
)
def test_a_misused_function_is_named(test, options, message):
    with pytest.raises(NlrootError, match=message):
        unit_root_test(Y, test, **options)
