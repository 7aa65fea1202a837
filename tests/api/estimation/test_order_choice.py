"""Each step of `select_model` against statsmodels: the order, the delay and the family."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter
from statsmodels.regression.linear_model import OLS
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.tsatools import detrend

import nlroot

each_criterion = pytest.mark.parametrize("criterion", ["aic", "bic"])
each_form = pytest.mark.parametrize("robust", [False, True])


def with_a_weak_fourth_lag():
    """Return a series for which AIC keeps more lags than BIC."""
    return lfilter([1], [1, -0.5, 0, 0, -0.12], np.random.default_rng(0).standard_normal(300))


def logistic_with_delay_2():
    return nlroot.simulate("lstar", 300, psi=[0.7, -0.3], phi=[-0.7, 0], gamma=4, delay=2)


def auxiliary_test(y, order, delay, skipped, powers, kept=(), robust=False):
    """Test the lags times these powers of y_{t-delay}; return the statistic, dof and p-value."""
    y = pd.Series(y - y.mean())
    z = y.shift(delay)

    def terms(of_powers):
        columns = []
        for power in of_powers:
            columns += [y.shift(lag) * z**power for lag in range(1, order + 1)]
            if power == 0 or delay > order:
                columns.append(z.fillna(0) ** power)
        return np.column_stack(columns)[skipped:]

    response = y.to_numpy()[skipped:]
    null_terms = terms([0, *kept])
    tested = terms(powers)
    null = OLS(response, null_terms).fit()
    if robust:
        # Wooldridge (1990) regresses ones on the residuals times what is new in the tested terms.
        new = tested - null_terms @ np.linalg.lstsq(null_terms, tested)[0]
        statistic = OLS(np.ones(len(response)), new * null.resid[:, None]).fit().ess
        return statistic, tested.shape[1], stats.chi2.sf(statistic, tested.shape[1])
    full = OLS(response, np.hstack([null_terms, tested])).fit()
    statistic, pvalue, dof = full.compare_f_test(null)
    return statistic, dof, pvalue


@each_criterion
@pytest.mark.parametrize("max_order", [3, 8])
def test_the_order_is_that_of_statsmodels(criterion, max_order):
    y = with_a_weak_fourth_lag()
    chosen = nlroot.select_model(y, criterion=criterion, max_order=max_order)
    assert chosen.order == ar_select_order(y, max_order, ic=criterion).ar_lags[-1]


def test_aic_keeps_a_weak_lag_that_bic_drops():
    y = with_a_weak_fourth_lag()
    assert nlroot.select_model(y, criterion="aic").order == 4
    assert nlroot.select_model(y, criterion="bic").order == 1


@each_criterion
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_criterion_at_each_order_is_that_of_statsmodels_up_to_a_constant(criterion, trend):
    y = with_a_weak_fourth_lag() + 0.01 * np.arange(300)
    ours = nlroot.select_model(y, criterion=criterion, trend=trend, max_order=6).orders
    adjusted = detrend(y, 1) if trend == "ct" else y
    fits = [AutoReg(adjusted, order, hold_back=6).fit() for order in range(1, 7)]
    theirs = np.array([getattr(fit, criterion) for fit in fits])
    assert ours.index.tolist() == [1, 2, 3, 4, 5, 6]
    np.testing.assert_allclose(ours - ours[1], theirs - theirs[0], atol=1e-8)


@pytest.mark.parametrize(("length", "most"), [(59, 5), (60, 6), (300, 12)])
def test_a_short_series_is_given_fewer_orders(length, most):
    assert len(nlroot.select_model(with_a_weak_fourth_lag()[:length]).orders) == most


@each_form
def test_the_delay_has_the_smallest_pvalue_which_is_multiplied_by_the_number_tried(robust):
    y = logistic_with_delay_2()
    chosen = nlroot.select_model(y, max_delay=4, robust=robust)
    assert chosen.order == 2  # so that some delays lie within the lags and some beyond them
    expected = np.array(
        [auxiliary_test(y, 2, delay, 4, (1, 2, 3), robust=robust) for delay in (1, 2, 3, 4)]
    )
    np.testing.assert_allclose(chosen.delays[["statistic", "dof", "pvalue"]], expected, rtol=1e-6)
    pvalues = expected[:, 2]
    assert chosen.delay == 1 + pvalues.argmin()
    np.testing.assert_allclose(chosen.pvalue, 4 * pvalues.min(), rtol=1e-6)


def test_the_model_is_linear_unless_the_corrected_pvalue_is_at_most_alpha():
    y = logistic_with_delay_2()
    pvalue = nlroot.select_model(y).pvalue
    assert nlroot.select_model(y, alpha=0.99 * pvalue).model == "ar"
    assert nlroot.select_model(y, alpha=pvalue).model != "ar"


@each_form
def test_the_tests_between_the_families_are_those_of_the_two_papers(robust):
    y = logistic_with_delay_2()
    chosen = nlroot.select_model(y, robust=robust)
    sequence = [
        ("Teräsvirta", "lstar", (3,), (1, 2)),
        ("Teräsvirta", "estar", (2,), (1,)),
        ("Teräsvirta", "lstar", (1,), ()),
        ("Escribano-Jordá", "lstar", (1, 3), (2, 4)),
        ("Escribano-Jordá", "estar", (2, 4), (1, 3)),
    ]
    rows = chosen.families.itertuples()
    for row, (procedure, family, powers, kept) in zip(rows, sequence, strict=True):
        expected = auxiliary_test(y, chosen.order, chosen.delay, 3, powers, kept, robust)
        assert (row.procedure, row.family) == (procedure, family)
        np.testing.assert_allclose([row.statistic, row.dof, row.pvalue], expected, rtol=1e-6)


def votes(chosen):
    """Return the family with the smallest p-value in each of the two sequences."""
    strongest = chosen.families.groupby("procedure")["pvalue"].idxmin()
    return set(chosen.families.loc[strongest, "family"])


@pytest.mark.parametrize("family", ["lstar", "estar"])
def test_the_family_is_the_one_that_both_sequences_favour(family):
    chosen = nlroot.select_model(nlroot.simulate(family, 400, psi=0.9, phi=-1.2, gamma=0.7))
    assert votes(chosen) == {family}
    assert chosen.model == family


@pytest.mark.parametrize("seed", [3, 8])
def test_the_better_fit_decides_where_the_sequences_disagree(seed):
    y = nlroot.simulate("estar", 200, psi=0.9, phi=-0.9, gamma=0.4, c=2, seed=seed)
    chosen = nlroot.select_model(y)
    assert votes(chosen) == {"lstar", "estar"}
    sigmas = {}
    for family in ("lstar", "estar"):
        sigmas[family] = nlroot.fit(y, **(chosen.arguments | {"model": family})).sigma
    assert chosen.model == min(sigmas, key=sigmas.get)
