"""A user's own statistic in the library."""

import numpy as np
import pytest
import reference

from nlroot import NlrootError, simulate, unit_root_test
from nlroot.api.own_functions import FunctionError, OwnProcess, OwnStatistic
from nlroot.core.statistics.sample import Sample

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


ROWS = np.array([[1.0, 2.0, 6.0], [0.0, -4.0, 1.0]])


def own_values(function, batch=False, trend="n"):
    return OwnStatistic(function, "mine", batch)(Sample(ROWS, trend))


def test_the_function_gets_the_series_less_its_mean_in_its_own_units():
    np.testing.assert_allclose(own_values(max, trend="c"), [3, 2])


def test_an_infinite_statistic_counts_as_failed():
    values = own_values(lambda rows: [np.inf, 2], batch=True)
    np.testing.assert_array_equal(values, [np.nan, 2])


@pytest.mark.parametrize("kind", [np.int64, np.uint8, np.float32])
def test_any_kind_of_real_number_will_do(kind):
    assert own_values(lambda y: kind(3)).tolist() == [3, 3]


@pytest.mark.parametrize(
    ("result", "found"),
    [
        (None, "a NoneType"),
        ([True, False], "a list"),
        ([1j, 2j], "a list"),
        ([[1], [1, 2]], "a list"),
        (1.0, "one number"),
    ],
)
def test_a_result_of_the_wrong_kind_is_described(result, found):
    with pytest.raises(NlrootError) as refusal:
        own_values(lambda rows: result, batch=True)
    assert str(refusal.value) == (
        f"mine returned {found} for an array of shape (2, 3), "
        "and should return numbers of shape (2,) (batch is true)"
    )


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (OSError("no"), "mine raised OSError: no, for an array of shape (3,), lags=0"),
        (SystemExit(2), "mine raised SystemExit: 2, for an array of shape (3,), lags=0"),
        (FunctionError("It is clear already."), "It is clear already."),
    ],
)
def test_a_failure_says_what_the_function_was_given(error, message):
    def failing(y, lags):
        raise error

    with pytest.raises(FunctionError) as refusal:
        own_values(failing)
    assert str(refusal.value) == message


@pytest.mark.parametrize("batch", [False, True])
def test_a_process_gets_its_parameters_and_cannot_spoil_the_shared_shocks(batch):
    def scale_in_place(shocks, factor):
        shocks *= factor
        return shocks

    shocks = ROWS.copy()
    paths = OwnProcess(scale_in_place, "mine", batch, {"factor": 2}).paths(shocks)
    np.testing.assert_array_equal(paths, 2 * ROWS)
    np.testing.assert_array_equal(shocks, ROWS)
