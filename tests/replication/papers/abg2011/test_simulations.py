import numpy as np
import pytest
from exhibit_runs import compared, computed, declared

from nlroot.errors import ConfigError
from nlroot.replication.papers.abg2011 import complex_series, departures, simulations
from nlroot.replication.papers.common import critical_values as critical


def test_the_complex_series_and_its_statistics(rng):
    shocks = rng.standard_normal((1, 40))
    y = [0j]
    for shock in shocks[0]:
        y.append(y[-1] - 0.3 * y[-1] * (1 - (1 + y[-1] ** 2 + 4 * y[-1]) ** -0.8) + shock)
    paths = complex_series.complex_paths(shocks, -0.3, 0.8, 4.0, 1.0)
    np.testing.assert_allclose(paths[0], y[1:], rtol=1e-6)
    assert abs(paths.imag).max() > 0.01
    centred = paths[0] - paths[0].mean()
    for name, powers in (("qem", [3, 5, 7]), ("w_nl", [2, 3]), ("f_nl", [2, 3, 4])):
        design = centred[:-1, None] ** powers
        fitted = design @ np.linalg.lstsq(design, np.diff(centred))[0]
        variance = np.sum((np.diff(centred) - fitted) ** 2) / (38 - len(powers))
        expected = (np.vdot(fitted, fitted) / len(powers) / variance).real
        assert complex_series.measure(paths)[f"{name}.case2"][0] == pytest.approx(expected, 1e-7)


def test_an_inadmissible_k_is_undefined_as_described(tmp_path):
    small = {"table4": {"T": [100], "phi": [-0.7]}, "critical_values": {"T": 100}}
    rows = compared("abg2011", "table4", tmp_path, 0.001, **small)
    verdicts = {
        (r.published.keys["k"], r.ours.reading, r.verdict == "undefined")
        for r in rows
        if r.verdict != "no_data"
    }
    assert verdicts == {
        ("0", "described", False),
        ("4", "described", True),
        ("4", "reconstructed", False),
    }


def test_two_papers_share_the_long_walks():
    first = declared("abg2011")["table1"]
    second = declared("heinen2011")["table2_6"]
    assert first.experiments[0].identity == second.experiments[0].identity


def test_the_unprinted_critical_values_are_those_that_we_simulate(tmp_path):
    table = declared("abg2011", critical_values={"T": 2000})["critical_values"]
    typed = {"w_nl": critical.W_NL, "f_nl": critical.F_NL, "tau": critical.TAU}
    for cell in computed(table, tmp_path, 0.2):
        if cell.keys["alpha"] == 0.05:
            value = typed[cell.keys["test"]][0.05][cell.keys["case"]]
            assert value == pytest.approx(cell.value, abs=0.05 + 3 * cell.std_error)


def test_the_mt_star_process_is_equation_47(rng):
    shocks = rng.standard_normal((1, 50))
    y = [0.0]
    for shock in shocks[0]:
        transition = 1 - (1 + y[-1] ** 2 + 1.5 * y[-1]) ** -0.8
        y.append(0.9 * y[-1] - 0.3 * y[-1] * transition + 0.5 * shock)
    process = simulations.mt_star(psi=0.9, phi=-0.3, gamma=0.8, k=1.5, sigma=0.5)
    np.testing.assert_allclose(process.paths(shocks)[0], y[1:], atol=1e-9)


@pytest.mark.parametrize(("k", "real"), [(1.99, True), (-1.99, True), (2, False), (-2, False)])
def test_only_a_table_with_a_complex_series_says_so(k, real):
    table = declared("abg2011", table4={"k": [0, k], "T": [100], "phi": [-0.5]})["table4"]
    assert (departures.COMPLEX not in table.departures) == real
    assert ("has no real value" not in table.note) == real


def test_a_complex_design_refuses_an_unstable_phi():
    with pytest.raises(ConfigError, match=r"abg2011\.table4\.phi"):
        declared("abg2011", table4={"k": [4], "phi": [0.5]})
