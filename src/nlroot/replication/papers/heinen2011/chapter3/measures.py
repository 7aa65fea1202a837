"""What section 3.6 measures, for a batch of series with one in each row.

The TSTAR is fitted by least squares with c = 0 and no intercept. The column "at_bound" is 1 where
the search for its speed ended at a bound.
"""

from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks

SERIAL_ORDERS = (1, 2, 5)
"""The numbers q of lagged residuals in Tables 3.3 and 3.4."""

DELAYS_E = (1, 2)
"""The delay e of the second transition in (3.20), as described and as reconstructed."""


def pvalues(paths: Floats, tests: tuple[str, ...]) -> Measurements:
    """Return the p-values of the named tests of the fitted TSTAR.

    "wrong_model" is Table 3.7's test of no remaining nonlinearity, for which an LSTAR is fitted.
    The name of a column ends in the test's q or e, if it has one.
    """
    fits = fit_star(paths, StarModel("t"))
    checks = ThesisChecks(paths, fits)
    measured = {"at_bound": fits.at_bound[:, 0]}
    if "lm_lstar" in tests:
        measured["lm_lstar"] = checks.against_lstar().pvalue
    if "lm_serial" in tests:
        for q in SERIAL_ORDERS:
            measured[f"lm_serial{q}"] = checks.serial_independence(q).pvalue
    if "lm_remaining" in tests:
        for e in DELAYS_E:
            measured[f"lm_remaining{e}"] = checks.remaining_nonlinearity(e).pvalue
    if "lm_constancy" in tests:
        measured["lm_constancy"] = checks.parameter_constancy().pvalue
    if "wrong_model" in tests:
        lstar_checks = ThesisChecks(paths, fit_star(paths, StarModel("logistic")))
        for e in DELAYS_E:
            measured[f"wrong_model{e}"] = lstar_checks.remaining_nonlinearity(e).pvalue
    return measured


def against_lstar_as_fitted(paths: Floats) -> Measurements:
    """Return the p-value of (3.11) as a user gets it, with the gradient of what was estimated."""
    fits = fit_star(paths, StarModel("t"))
    test = StarChecks(paths, fits).against_lstar()
    return {"lm_lstar": test.pvalue, "at_bound": fits.at_bound[:, 0]}


def remaining_at_order_two(paths: Floats) -> Measurements:
    """Return the p-value of (3.23) for a fit with p = 2 and d = 1, and with e = 2.

    That is the lowest order at which section 3.4.2's conditions e ≠ d and e ≤ p can both be met.
    """
    fits = fit_star(paths, StarModel("t", order=2))
    test = ThesisChecks(paths, fits).remaining_nonlinearity(2)
    return {"lm_remaining": test.pvalue, "at_bound": fits.at_bound[:, 0]}
