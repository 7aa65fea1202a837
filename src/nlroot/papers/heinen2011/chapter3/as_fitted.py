"""The test against LSTAR as a user would run it, with the gradient of what was estimated."""

from nlroot.models.star import StarModel, fit_star
from nlroot.models.star_checks import StarChecks
from nlroot.montecarlo.designs import Measurements
from nlroot.numerics.arrays import Floats


def against_lstar(paths: Floats) -> Measurements:
    fits = fit_star(paths, StarModel("t"))
    pvalues = StarChecks(paths, fits).against_lstar().pvalue
    return {"lm_lstar": pvalues, "at_bound": fits.at_bound[:, 0]}
