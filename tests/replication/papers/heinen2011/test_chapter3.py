import re
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import reference
from exhibit_runs import computed, declared
from invented import invented_sources

from nlroot import simulate
from nlroot.core.models.impulse import responses
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.statistics.linearity import expansion
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.papers.heinen2011.chapter3 import asymmetry, measures, pretest, processes
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks


def test_the_pretest_is_bounded_and_counts_what_it_lacks(monkeypatch):
    monkeypatch.setattr(pretest, "MAX_DRAWS", 2)
    design = SeriesDesign(
        processes.THREE_REGIMES, 100, lambda y: measures.pvalues(y, ("lm_serial",))
    )
    measured = pretest.Pretested(design).run(Draws(1, "test", 0, 64))
    kept = np.isfinite(measured["lm_serial1"])
    assert 0 < kept.sum() < 30
    assert measured["drawn"][kept].sum() <= 128


def test_the_pretests_acceptance_is_reported(tmp_path, rng):
    results = computed(declared("heinen2011", table3_2={"T": [300]})["table3_2"], tmp_path, 0.004)
    (note,) = (r.text for r in results if isinstance(r, Note) and "pre-test" in r.text)
    series = SeriesDesign(processes.LSTAR, 300, None, 500).series(rng.standard_normal((4000, 800)))
    share = np.mean(expansion(series, 3, even=True).pvalue < 0.05)
    assert float(re.search(r"kept (\d+)%", note)[1]) == pytest.approx(100 * share, abs=4)


def test_the_drifting_process(rng):
    shocks = rng.standard_normal((1, 30))
    y = [0.0]
    for t, shock in enumerate(shocks[0], start=1):
        change = 1 - (1 + (max(t - 10, 0) / 20) ** 2) ** -3
        y.append(
            2 * change
            - 0.2 * y[-1]
            + (1.1 - 0.9 * change) * y[-1] * (1 - 1 / (1 + y[-1] ** 2))
            + shock
        )
    np.testing.assert_allclose(processes.DriftingTstar(10).paths(shocks)[0], y[1:])


def test_the_thesis_tests_use_the_whole_gradient():
    y = simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)
    fits = fit_star(y, StarModel("t"))
    x = y[:-1]
    time = np.arange(1, 300) / 299
    weight = 1 - (1 + x**2) ** -fits.settings[0, 0]
    slopes = [np.ones_like(x), x, weight, x * weight]
    gradient = [*slopes, x * (1 - weight) * np.log1p(x**2), x**2 * (1 - weight) / (1 + x**2)]
    errors = reference.ols(fits.residuals[0], gradient).resid

    def n_r_squared(tested):
        return 299 * (1 - reference.ssr(errors, gradient + tested) / (errors @ errors))

    checks = ThesisChecks(y[None], fits)
    serial = checks.serial_independence(1)
    constancy = checks.parameter_constancy()
    assert serial.statistic[0] == pytest.approx(n_r_squared([np.r_[0, errors[:-1]]]), 1e-6)
    drifts = []
    for power in (2, 4, 6):
        drifts += [regressor * time**power for regressor in (x, x * weight)]
    assert constancy.statistic[0] == pytest.approx(n_r_squared(drifts), 1e-6)
    assert constancy.dof[0] == 6


@pytest.mark.parametrize(
    ("process", "slope"),
    [
        (processes.TSTAR, lambda y: 0.7 - 0.5 * (1 - 1 / (1 + y**2))),
        (processes.LSTAR, lambda y: 0.7 - 0.5 / (1 + np.exp(-2 * y))),
        (processes.ESTAR, lambda y: 0.7 - 0.5 * (1 - np.exp(-2 * y**2))),
        (
            processes.THREE_REGIMES,
            lambda y: 0.3 - 0.1 * (1 - 1 / (1 + y**2)) + 0.75 * (1 - (1 + y**2) ** -3.5),
        ),
    ],
)
def test_each_process_is_the_one_of_section_3_6(process, slope, rng):
    shocks = rng.standard_normal((1, 30))
    y = process.paths(shocks)[0]
    lagged = y[:-1]
    np.testing.assert_allclose(y[1:], slope(lagged) * lagged + shocks[0, 1:])


def test_the_asymmetry_is_the_sum_of_the_responses_to_opposite_shocks(tmp_path):
    exhibits = declared("heinen2011", figure3_3={"T": 20})

    def by_shock(name):
        with invented_sources():
            numbers = pd.concat(computed(exhibits[name], tmp_path, 0.01))
        return numbers.pivot(index="horizon", columns="shock", values="value")

    girf = by_shock("figure3_3")
    asym = by_shock("figure3_4")
    assert list(girf.index) == list(range(21))
    impact = girf.loc[0]
    assert impact[1] > 0
    assert list(impact / impact[1]) == pytest.approx([-2, -1, 1, 2])
    for size in (1, 2):
        np.testing.assert_allclose(asym[size], girf[size] + girf[-size], atol=1e-12)


def test_the_asymmetry_on_a_grid_is_that_of_simulated_responses(rng):
    process = processes.tstar(psi=1, phi=-0.6, gamma=0.5)
    errors = np.array([-1.0, -0.5, 1.5])
    histories = np.array([1.0, -3.0])
    exact = asymmetry.asymmetries(process, histories, errors, shock=2)

    drawn = rng.choice(errors, (200_000, 4))
    for column, history in enumerate(histories):
        rise = responses(process, np.array([history]), 2, drawn, replace=True)
        fall = responses(process, np.array([history]), -2, drawn, replace=True)
        np.testing.assert_allclose(exact[:4, column], (rise + fall).mean(axis=0), atol=0.015)
    assert np.abs(exact[1]).min() > 0.1


def test_the_second_delay_is_the_reconstructed_reading(tmp_path, monkeypatch):
    def rejects_only_with_delay_two(checks, delay):
        pvalue = 0.0 if delay == 2 else 1.0
        return SimpleNamespace(pvalue=np.full(len(checks.whole_gradient), pvalue))

    monkeypatch.setattr(ThesisChecks, "remaining_nonlinearity", rejects_only_with_delay_two)
    table = declared("heinen2011", table3_1={"T": [300]})["table3_5"]
    cells = [cell for cell in computed(table, tmp_path, 0.0004) if isinstance(cell, Cell)]
    assert {(cell.reading, cell.value) for cell in cells} == {
        ("described", 0),
        ("reconstructed", 100),
    }
