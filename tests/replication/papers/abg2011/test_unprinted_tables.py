import numpy as np
import pytest
from exhibit_runs import computed, declared
from scipy import stats

from nlroot.errors import ConfigError
from nlroot.replication.papers.abg2011 import linearity, simulations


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


@pytest.mark.parametrize("k", [0, 1])
def test_the_error_of_the_speed_agrees_with_numerical_derivatives(k, tmp_path, rng):
    def mean(y, gamma, phi, k):
        return phi * y * (1 - (1 + y**2 + k * y) ** -gamma)

    parameters = {"gamma": 0.8, "phi": -0.4, "k": k}
    process = simulations.mt_star(psi=1, sigma=0.3, **parameters)
    y = process.paths(rng.standard_normal((1, 200_000)))[0]
    derivatives = []
    for name, value in parameters.items():
        above = mean(y, **parameters | {name: value + 1e-6})
        below = mean(y, **parameters | {name: value - 1e-6})
        derivatives.append((above - below) / 2e-6)
    X = np.column_stack(derivatives)
    expected = 0.3 * np.sqrt(np.linalg.inv(X.T @ X / len(y))[0, 0] / 1000)

    grid = {"gamma": [0.8], "phi": [-0.4], "sigma": [0.3], "k": [k], "T": 1000}
    _, mt_star = computed(declared("abg2011", identification=grid)["identification"], tmp_path)
    assert mt_star.value == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("grid", "allowed"),
    [
        ({"k": [4]}, "k between -2 and 2"),
        ({"phi": [0.1]}, "phi between -2 and 0"),
        ({"sigma": [0.002]}, "within 150 times sigma"),
    ],
)
def test_a_model_that_the_quadrature_cannot_handle_is_refused(grid, allowed):
    with pytest.raises(ConfigError, match=allowed):
        declared("abg2011", identification=grid)
