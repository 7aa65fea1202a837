"""The statistics that the simulations measure on each series.

A regression has T rows. The restricted one is equation (11), Δy_t = a Δy_{t-1} + ε_t, whose sum
of squared residuals is S_0. The unrestricted one is equation (17) at given λ and β = λγ, whose
sum is S_1. By section 3.1,

    SupW  = sup T (S_0 - S_1) / S_1
    SupLM = sup T (S_0 - S_1) / S_0
    SupLR = sup T ln(S_0 / S_1)

The supremum is over β in {0.2, 0.3, ..., 0.6}, and over the values λ of |y_{t-1}| that remain
when 15% are dropped at each end (section 3.3). Appendix B has a form that allows for
heteroskedasticity:

    SupLRh = sup T m' V⁻¹ m

Here the scores s_t are the regressors of (17) times the residual of (11), m is their mean, and
V = Σ s_t s_t' / T. The centred form has V - m m' in place of V.

The other tests each need one regression:

    F_2  the Wald statistic of β_1 = β_2 = 0 in equation (15),
         Δy_t = a Δy_{t-1} + β_1 y²_{t-1} + β_2 y³_{t-1} + ε_t
    KSS  the t ratio of y³_{t-1}, in the regression of Δy_t on it and Δy_{t-1}
    ADF  the t ratio of y_{t-1}, in the regression of Δy_t on it, Δy_{t-1} and a constant

The library computes them all, in nlroot.core.statistics.
"""

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lm, sup_lr, sup_lrh, sup_lrh_uncentred, sup_w
from nlroot.core.statistics.unit_root import adf, kss
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.bbc2010.departures import f2_over_rows


def on_raw(paths: Floats) -> Measurements:
    """Return every statistic of the raw series. ADF alone has a constant."""
    measured = _nonlinear_tests(Sample(paths, trend="n", lags=1))
    measured["adf"] = adf(Sample(paths, trend="c", lags=1))
    return measured


def on_raw_and_demeaned(paths: Floats) -> Measurements:
    """Return the columns of `on_raw`, and all but ADF again as `<test>_demeaned`."""
    measured = on_raw(paths)
    for name, values in _nonlinear_tests(Sample(paths, trend="c", lags=1)).items():
        measured[f"{name}_demeaned"] = values
    return measured


def auxiliary_tests(paths: Floats) -> Measurements:
    """Return the three statistics of the raw series that need no grid, and so cost little."""
    raw = Sample(paths, trend="n", lags=1)
    return {
        "f2": f2_over_rows(raw),
        "kss": kss(raw),
        "adf": adf(Sample(paths, trend="c", lags=1)),
    }


def _nonlinear_tests(sample: Sample) -> Measurements:
    return {
        "sup_w": sup_w(sample),
        "sup_lm": sup_lm(sample),
        "sup_lr": sup_lr(sample),
        # The paper's SupLRh is uncentred, and the library's is centred.
        "sup_lrh": sup_lrh_uncentred(sample),
        "sup_lrh_centred": sup_lrh(sample),
        "kss": kss(sample),
        "f2": f2_over_rows(sample),
    }
