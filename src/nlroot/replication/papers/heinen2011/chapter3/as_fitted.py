"""The test against LSTAR as a user would run it, with the gradient of what was estimated."""

from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats
from nlroot.montecarlo.designs import Measurements


def against_lstar(paths: Floats) -> Measurements:
    fits = fit_star(paths, StarModel("t"))
    pvalues = StarChecks(paths, fits).against_lstar().pvalue
    return {"lm_lstar": pvalues, "at_bound": fits.at_bound[:, 0]}
