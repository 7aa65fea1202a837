"""The misspecification tests of fitted smooth-transition models."""

from dataclasses import replace
from functools import cached_property

from nlroot.core.models.star import StarFits, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import misspecification
from nlroot.core.statistics.misspecification import LmTest


class StarChecks:
    """Where the model fixes c at zero, the alternatives do too."""

    def __init__(self, paths: Floats, fits: StarFits, robust: bool = False) -> None:
        self._paths, self._fits, self._robust = paths, fits, robust
        self._centred = not fits.model.locations

    @cached_property
    def _fitted(self) -> tuple[Floats, Floats]:
        return self._fits.residuals, self._fits.gradient()

    def against_lstar(self) -> LmTest:
        """The encompassing test: does the gradient of a fitted LSTAR explain the residuals?"""
        model = self._fits.model
        rival = replace(
            model, shape="logistic", locations=min(model.locations, 1), asymmetric=False
        )
        fits = fit_star(self._paths, rival)
        gradient = fits.gradient()[:, 0 if model.unit_root else fits.phi.shape[1] :]
        gradient[fits.converged == 0] = float("nan")
        return misspecification.lm_test(*self._fitted, gradient, self._robust)

    def serial_independence(self, order: int) -> LmTest:
        return misspecification.serial_independence(*self._fitted, order, self._robust)

    def remaining_nonlinearity(self, delay: int) -> LmTest:
        z = self._paths[:, :-delay][:, -self._fits.z.shape[1] :]
        regressors = self._fits.regressors
        return misspecification.remaining_nonlinearity(
            *self._fitted, regressors, z, self._centred, self._robust
        )

    def parameter_constancy(self) -> LmTest:
        regressors, weights = self._fits.regressors, self._fits.weights
        return misspecification.parameter_constancy(
            *self._fitted, regressors, weights, self._centred, self._robust
        )
