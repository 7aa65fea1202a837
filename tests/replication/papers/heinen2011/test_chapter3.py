import re

import numpy as np
import pandas as pd
import pytest
import reference
from exhibit_runs import computed, declared
from invented import invented_sources

from nlroot import simulate
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.statistics.linearity import expansion
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.cells import Note
from nlroot.replication.papers.heinen2011.chapter3 import departures, measures, pretest, processes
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
    constancy = departures.constancy_with_intercepts(checks)
    assert serial.statistic[0] == pytest.approx(n_r_squared([np.r_[0, errors[:-1]]]), 1e-6)
    drifts = []
    for power in (2, 4, 6):
        drifts += [regressor * time**power for regressor in slopes]
    assert constancy.statistic[0] == pytest.approx(n_r_squared(drifts), 1e-6)
    assert (checks.parameter_constancy().dof[0], constancy.dof[0]) == (6, 12)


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

    responses = by_shock("figure3_3")
    asymmetry = by_shock("figure3_4")
    assert list(responses.index) == list(range(21))
    impact = responses.loc[0]
    assert impact[1] > 0
    assert list(impact / impact[1]) == pytest.approx([-2, -1, 1, 2])
    for size in (1, 2):
        np.testing.assert_allclose(asymmetry[size], responses[size] + responses[-size], atol=1e-12)
