from functools import partial

import numpy as np
import pytest
from exhibit_runs import computed, declared
from scipy import stats

from nlroot.replication.papers.abg2011 import identification, linearity


def test_the_twin_has_the_keys_of_table_4_and_no_value_for_a_complex_series(tmp_path):
    grid = {"T": [50], "phi": [-0.7], "sigma": [1]}
    tables = declared("abg2011", table4=grid, table4_asymmetric=grid, critical_values={"T": 100})
    powers = computed(tables["table4"], tmp_path, 0.001)
    twins = computed(tables["table4_size_adjusted"], tmp_path, 0.001)
    assert [cell.keys for cell in twins] == [c.keys for c in powers if c.reading == "described"]
    for cell in twins:
        if cell.keys["k"] == 4:
            assert cell.basis == "undefined"
        else:
            assert 40 < cell.value <= 100


def test_both_forms_of_the_linearity_test(rng):
    y = rng.standard_normal(60)
    powers = y[:-1, None] ** np.arange(1, 8)
    (ssr0,) = np.linalg.lstsq(powers[:, :1], y[1:])[1]
    (ssr1,) = np.linalg.lstsq(powers, y[1:])[1]
    outcomes = linearity.f_tests(y)
    for test, terms, dof in (("lin_mtstar", 6, 52), ("lin_printed", 12, 46)):
        expected = (ssr0 - ssr1) / terms / (ssr1 / dof)
        statistic, pvalue = outcomes[test]
        assert statistic[0] == pytest.approx(expected)
        assert pvalue[0] == pytest.approx(stats.f.sf(expected, terms, dof))


def estar_mean(y, phi, gamma):
    return phi * y * (1 - np.exp(-gamma * y**2))


def mt_star_mean(y, phi, gamma, k):
    return phi * y * (1 - (1 + y**2 + k * y) ** -gamma)


@pytest.mark.parametrize(
    ("mean", "gradient", "parameters"),
    [
        (estar_mean, identification.estar_gradient, {"gamma": 0.8, "phi": -0.4}),
        (mt_star_mean, identification.mt_star_gradient, {"gamma": 0.8, "phi": -0.4, "k": 1}),
    ],
)
def test_the_error_of_the_speed_agrees_with_numerical_derivatives(mean, gradient, parameters, rng):
    y = rng.standard_normal(80)
    derivatives = []
    for name, value in parameters.items():
        above = mean(y[:-1], **parameters | {name: value + 1e-6})
        below = mean(y[:-1], **parameters | {name: value - 1e-6})
        derivatives.append((above - below) / 2e-6)
    X = np.column_stack(derivatives)
    expected = 0.3 * np.sqrt(np.linalg.inv(X.T @ X)[0, 0])
    found = identification.speed_errors(y[None], partial(gradient, **parameters), sigma=0.3)
    assert found["error"][0] == pytest.approx(expected, rel=1e-5)
