import numpy as np
import pytest
import reference
from scipy import stats

from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.papers.heinen2011.chapter5 import claims, measures, theorems


def kss_regression(y):
    fit = reference.ols(np.diff(y), [y[:-1] ** 3])
    return {"delta": fit.params[0], "std_error": fit.bse[0], "t": fit.tvalues[0]}


def first_of_each(measured):
    return {name: values[0] for name, values in measured.items()}


def test_the_regression_on_the_exponential_starts_from_one(rng):
    walks = rng.standard_normal((1, 60)).cumsum(axis=1)
    y = np.exp(0.2 * np.concatenate([[0], walks[0]]))
    measured = measures.on_exponential(walks, sigma=0.2)
    assert first_of_each(measured) == pytest.approx(kss_regression(y))


def test_the_regression_on_the_logarithm_takes_absolute_values(rng):
    values = rng.standard_normal((1, 60))
    y = np.log(np.abs(0.2 * values[0]))
    measured = measures.on_logarithm(values, sigma=0.2)
    assert first_of_each(measured) == pytest.approx(kss_regression(y))


@pytest.mark.parametrize("transformation", ["on_exponential", "on_logarithm"])
def test_the_theorems_regression_is_the_librarys(rng, transformation):
    walks = rng.standard_normal((3, 60)).cumsum(axis=1)
    ours = getattr(theorems, transformation)(walks, 0.2)
    for name, expected in getattr(measures, transformation)(walks, 0.2).items():
        np.testing.assert_allclose(ours[name], expected)


def test_for_a_large_sigma_the_slope_is_minus_one_only_below_the_start():
    walks = np.array([[-1.0, -2, -1.5, -3], [-1, 1, 0.5, -2]])
    assert theorems.slope_for_large_sigma(walks).tolist() == [-1, 0]
    assert theorems.on_exponential(walks, 50)["delta"] == pytest.approx([-1, 0])


def test_for_a_small_sigma_the_statistic_is_students_t(rng):
    shocks = rng.standard_normal((1, 60))
    walks = shocks.cumsum(axis=1)
    student = stats.ttest_1samp(shocks[0], 0).statistic
    corrected = theorems.PARTS["theorem5_2_1_i"].limits["t"]["corrected"]
    assert corrected(walks) == pytest.approx([student])
    assert theorems.on_exponential(walks, 1e-7)["t"] == pytest.approx([student], abs=1e-4)


@pytest.mark.parametrize(
    ("earlier", "last", "control", "verdict"),
    [
        (90, 100, 0, "holds"),
        (5, 6, 0, "fails"),
        (5, 60, 0, "cannot_tell"),  # The share is still rising.
        (90, 100, 100, "cannot_tell"),  # A wrong limit passes too.
    ],
)
def test_the_rule_for_a_limit_in_sigma(earlier, last, control, verdict):
    table = "theorem5_2_1_i"
    shares = []
    for quantity in ("delta", "std_error"):
        for formula, power, share in (
            ("printed", "-2", earlier),
            ("printed", "-8", last),
            ("control", "-8", control),
        ):
            keys = {"quantity": quantity, "formula": formula, "log10_sigma": power}
            shares.append(Number(table, keys, share))
    conditions = list(claims.exponential_small_sigma.rule(Numbers({table: shares})))
    assert verdict_on(conditions) == verdict
