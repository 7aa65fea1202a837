"""The causes found for empirical tables: each formula plainly, and what the real data give."""

import numpy as np
import pytest
import reference
from harness import compared, computed, declared
from scipy.optimize import least_squares

from nlroot import fit, simulate
from nlroot.exhibits.cells import Cell
from nlroot.models.star import StarModel, fit_star
from nlroot.papers.bbc2010.estimates import fit_as_in_paper
from nlroot.papers.bbc2010.lml_variance import lml_as_run
from nlroot.papers.diagnosis import implied_critical_value
from nlroot.papers.heinen2011.chapter3.checks import ThesisChecks
from nlroot.papers.heinen2011.chapter4 import quirks


def test_the_thesis_tests_use_the_whole_gradient():
    y = simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)
    fits = fit_star(y, StarModel("t"))
    x, time = y[:-1], np.arange(1, 300) / 299
    weight = 1 - (1 + x**2) ** -fits.settings[0, 0]
    slopes = [np.ones_like(x), x, weight, x * weight]
    gradient = [*slopes, x * (1 - weight) * np.log1p(x**2), x**2 * (1 - weight) / (1 + x**2)]
    errors = reference.ols(fits.residuals[0], gradient).resid

    def n_r_squared(tested):
        return 299 * (1 - reference.ssr(errors, gradient + tested) / (errors @ errors))

    checks = ThesisChecks(y[None], fits)
    serial, constancy = checks.serial_independence(1), checks.constancy_with_intercepts()
    assert serial.statistic[0] == pytest.approx(n_r_squared([np.r_[0, errors[:-1]]]), 1e-6)
    drifts = [w * time**power for w in slopes for power in (2, 4, 6)]
    assert constancy.statistic[0] == pytest.approx(n_r_squared(drifts), 1e-6)
    assert (checks.parameter_constancy().dof[0], constancy.dof[0]) == (6, 12)


def test_lml_as_run_is_the_sandwich_not_inverted():
    y = simulate("ar", 200, psi=0.9)
    change, level, lagged = reference.pieces(y, 1)
    columns = [np.ones_like(level), *lagged, level, level**2, level**3]
    errors, x = reference.ols(change, columns[:3]).resid, np.column_stack(columns)
    m, a, s = x.T @ errors, np.linalg.inv(x.T @ x), x.T @ (errors[:, None] ** 2 * x)
    expected = m @ a @ s @ a @ m / np.mean(errors**2) ** 2
    assert [lml_as_run(y), lml_as_run(1e4 * y + 7)] == pytest.approx([expected] * 2, 1e-7)


def test_lml_as_run_is_oversized_where_the_variance_grows(tmp_path):
    cells = computed(
        declared("bbc2010", table6_size={"growth": [0.03]})["table6_size"], tmp_path, 0.1
    )
    sizes = {cell.keys["form"]: cell.value for cell in cells}
    assert sizes["robust"] < 12 < 25 < sizes["as_run"]


def test_the_papers_search_is_local_and_the_librarys_global():
    series = [simulate("ar", 200, psi=0.95, seed=seed) for seed in range(4)]
    gains = [fit_as_in_paper(y).sigma / fit(y, "mrlstar", trend="n", order=2).sigma for y in series]
    assert min(gains) > 1 - 1e-9
    assert max(gains) > 1 + 1e-4


def test_the_fit_with_a_fixed_increment_is_that_of_scipy():
    y = simulate("estar", 400, phi=-1, gamma=0.02)

    def errors(p):
        return y[1:] - y[:-1] * (p[0] + np.expm1(-p[1] * y[:-1] ** 2))

    expected = 2 * least_squares(errors, [1, 0.02]).cost
    assert quirks.ssr_with_fixed_increment(y) == pytest.approx(expected, 1e-7)


def test_a_switching_mean_is_recovered():
    truth = {"mu1": -0.1, "mu2": 0.2, "p11": 0.95, "p22": 0.8, "sigma": 0.05}
    found = quirks.switching_mean(simulate("markov", 1500, phi=0, **truth))
    assert found == pytest.approx(truth, rel=0.08)


@pytest.mark.parametrize(("tail", "expected"), [("lower", -1.645), ("upper", 1.645)])
def test_a_printed_rate_implies_its_critical_value(rng, tail, expected):
    implied = implied_critical_value(rng.standard_normal(100_000), 5, tail)
    assert implied == pytest.approx(expected, abs=0.02)


def values(rows, reading, **keys):
    wanted = (r for r in rows if keys.items() <= r.published.keys.items())
    return [row.ours.value for row in wanted if row.ours.reading == reading]


def test_the_cusum_of_the_price_level_is_the_printed_one(downloads, tmp_path):
    rows = compared("heinen2011", "text6_4", tmp_path, 0.002, downloads)
    assert values(rows, "reconstructed", test="cusum_sq") == [pytest.approx(0.0373, abs=5e-5), 107]


def test_short_windows_make_kpss_reject(downloads, tmp_path):
    rows = compared("bbc2010", "table5", tmp_path, downloads=downloads)
    described, reconstructed = (
        np.sum(np.array(values(rows, reading, test="kpss")) > 0.463)
        for reading in ("described", "reconstructed")
    )
    assert described <= 2
    assert reconstructed >= 25


def test_the_reversed_sign_gives_italys_threshold_and_the_printed_order(downloads, tmp_path):
    rows = compared("ks2006", "table5", tmp_path, downloads=downloads)
    assert values(rows, "reconstructed", country="italy", parameter="r1") == [
        pytest.approx(-0.2, abs=0.001)
    ]
    for country in ("germany", "italy", "japan"):
        for reading, lower_is_faster in (("described", False), ("reconstructed", True)):
            lower, upper = (
                values(rows, reading, country=country, parameter=name, quantity="estimate")
                for name in ("beta1", "beta2")
            )
            assert (lower < upper) == lower_is_faster


@pytest.mark.parametrize(
    ("paper", "table", "served"),
    [
        ("ks2006", "table5", 70),
        ("bbc2010", "table5", 63),
        ("bbc2010", "table6", 27),
        ("abg2011", "text6_2", 6),
    ],
)
def test_without_downloads_the_panel_serves_as_a_labelled_fallback(paper, table, served, tmp_path):
    rows = [row for row in compared(paper, table, tmp_path) if row.verdict != "no_data"]
    assert len(rows) == served
    assert all("fallback on" in row.note and row.ours.stand_in == "fallback" for row in rows)
    notes = [r.text for r in computed(declared(paper)[table], tmp_path) if not isinstance(r, Cell)]
    assert "no replication of print" in " ".join(notes)
