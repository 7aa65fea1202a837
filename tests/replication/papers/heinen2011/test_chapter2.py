import numpy as np
import pytest
import reference
from exhibit_runs import compared, computed, declared

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures, processes


def test_an_increment_that_explodes_is_undefined_as_described(tmp_path):
    rows = compared("heinen2011", "table2_4", tmp_path, 0.02, table2_4={"T": [1000], "kappa": [1]})
    found = {(r.published.keys["phi"], r.ours.reading): r for r in rows if r.verdict != "no_data"}
    assert found["0.8", "described"].verdict == "undefined"
    assert found["0.5", "described"].verdict == "differs"
    assert found["0.5", "reconstructed"].verdict == "match"


def test_a_table_in_per_cent_has_its_errors_in_per_cent(tmp_path):
    table = declared("heinen2011", table2_2={"T": [100], "psi": [0.3]})["table2_2"]
    for cell in computed(table, tmp_path, 0.02):
        assert cell.std_error == pytest.approx(np.sqrt(cell.value * (100 - cell.value) / 1000))


def exponential(y):
    return 1 - np.exp(-0.8 * y**2)


def student(y):
    return 1 - (1 + (y - 1) ** 2) ** -0.8


@pytest.mark.parametrize(
    ("process", "slope", "sigma"),
    [
        (processes.estar(0.3, 0.5, 0.8, sigma=2), lambda y: 0.3 + 0.5 * exponential(y), 2),
        (
            processes.estar_by_outer_regime(1, -0.45, 0.8, sigma=2),
            lambda y: -0.45 * np.exp(-0.8 * y**2) + 1,
            2,
        ),
        (processes.tstar(0.3, 0.5, 0.8, c=1, sigma=2), lambda y: 0.3 + 0.5 * student(y), 2),
        (processes.unchecked_tstar(0.3, 0.7, 0.8, c=1), lambda y: 0.3 + 0.7 * student(y), 1),
        (
            departures.tstar_with_outer_phi(0.3, 0.5, 0.8, c=1, sigma=2),
            lambda y: 0.3 * (1 - student(y)) + 0.5 * student(y),
            2,
        ),
    ],
)
def test_each_process_follows_its_equation(process, slope, sigma, rng):
    shocks = rng.standard_normal((1, 30))
    y = process.paths(shocks)[0]
    lagged = y[:-1]
    np.testing.assert_allclose(y[1:], slope(lagged) * lagged + sigma * shocks[0, 1:])


def test_f_star_is_that_of_equation_2_18(rng):
    y = rng.standard_normal(41).cumsum()
    change = np.diff(y)
    ssr = reference.ssr(change, [y[:-1] ** power for power in (3, 5, 7)])
    expected = (change @ change - ssr) / 3 / (ssr / (40 - 4))
    assert measures.f_star(Sample(y))[0] == pytest.approx(expected)


@pytest.mark.parametrize(("c", "powers"), [(0, (3, 5, 7)), (1, (2, 3, 4, 5, 6, 7))])
def test_the_linearity_test_is_the_f_test_of_equation_2_14(c, powers, rng):
    y = rng.standard_normal(80)
    linear = reference.ols(y[1:], [y[:-1]])
    expanded = reference.ols(y[1:], [y[:-1] ** power for power in (1, *powers)])
    _, pvalue, _ = expanded.compare_f_test(linear)
    assert measures.linearity_test(y[None], c)["lin_tstar"][0] == pytest.approx(pvalue)


@pytest.mark.parametrize(("name", "a"), [("figure2_14", -1.2), ("figure2_15", 0.2)])
def test_the_function_of_the_appendix(name, a, tmp_path):
    (curve,) = computed(declared("heinen2011")[name], tmp_path)
    assert np.interp(2, curve["x"], curve["value"]) == pytest.approx(2 * (a + np.exp(-4)))


def test_the_linearity_test_on_germany_has_the_critical_value_of_its_sample():
    decisions = declared("heinen2011")["text2_4"].decisions
    assert decisions.critical["lin_tstar"] == pytest.approx(2.6365, abs=1e-4)
