"""The misspecification tests of fitted smooth-transition models."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from nlroot.core.models.star import StarFits, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import misspecification
from nlroot.core.statistics.misspecification import LmTest


class StarChecks:
    """The LM tests of a batch of fits. Where the model fixes c at zero, the alternatives do too."""

    def __init__(self, paths: Floats, fits: StarFits, robust: bool = False) -> None:
        self._paths = paths
        self._fits = fits
        self._robust = robust
        self._centred_at_zero = fits.model.locations == 0

    @cached_property
    def residuals_and_gradient(self) -> tuple[Floats, Floats]:
        """Return the residuals and the gradient for every test. A subclass may change them."""
        return self._fits.residuals, self._fits.gradient()

    def against_lstar(self) -> LmTest:
        """Test whether the gradient of a fitted LSTAR explains the residuals (encompassing)."""
        model = self._fits.model
        lstar = replace(
            model, shape="logistic", locations=min(model.locations, 1), asymmetric=False
        )
        rival = fit_star(self._paths, lstar)
        # The derivatives by psi are the same in both models, so they are not tested.
        tested = rival.gradient()[:, lstar.psi_count :]
        tested[rival.converged == 0] = np.nan
        residuals, gradient = self.residuals_and_gradient
        return misspecification.lm_test(residuals, gradient, tested, robust=self._robust)

    def serial_independence(self, order: int) -> LmTest:
        """Test whether this many of their own lags explain the residuals."""
        residuals, gradient = self.residuals_and_gradient
        return misspecification.serial_independence(residuals, gradient, order, robust=self._robust)

    def remaining_nonlinearity(self, delay: int) -> LmTest:
        """Test for a further transition in y_{t-delay}."""
        rows = self._fits.z.shape[1]
        delayed = self._paths[:, :-delay]
        residuals, gradient = self.residuals_and_gradient
        return misspecification.remaining_nonlinearity(
            residuals,
            gradient,
            regressors=self._fits.regressors,
            z=delayed[:, -rows:],  # a long delay leaves fewer periods than the fit has
            centred_at_zero=self._centred_at_zero,
            robust=self._robust,
        )

    def parameter_constancy(self) -> LmTest:
        """Test whether the slopes change smoothly over time."""
        residuals, gradient = self.residuals_and_gradient
        return misspecification.parameter_constancy(
            residuals,
            gradient,
            regressors=self._fits.regressors,
            weights=self._fits.weights,
            centred_at_zero=self._centred_at_zero,
            robust=self._robust,
        )
