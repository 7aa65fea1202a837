"""The misspecification tests with the whole gradient, as the thesis defines it.

Each statistic is T R², equations (3.11) and (3.15). R² comes from regressing the residuals on the
gradient of the fitted model and on the test's own terms, here for c = 0:

- against LSTAR, the gradient of a fitted LSTAR (3.10);
- serial independence, q lagged residuals;
- no remaining nonlinearity, y_{t-1} times the powers 2, 4 and 6 of y_{t-e} (3.23);
- parameter constancy, y_{t-1} and y_{t-1} G times the powers 2, 4 and 6 of t (3.29).

The gradient (3.16) to (3.19) has w_t = (1, y_{t-1})' and a location, though the fits have no
intercept and c = 0. A user's model needs the gradient of what was estimated, which `StarChecks`
has.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from nlroot.core.models.star import StarFits
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats


class ThesisChecks(StarChecks):
    """The library's four tests, with the gradient of equations (3.16) to (3.19)."""

    @cached_property
    def whole_fits(self) -> StarFits:
        """Return the same fits, seen as having zero intercepts and a location at zero."""
        fits = self._fits
        return replace(
            fits,
            model=replace(fits.model, intercept=True, locations=1, unit_root=False),
            regressors=np.insert(fits.regressors, 0, 1.0, axis=1),
            phi=np.insert(fits.phi, 0, 0.0, axis=1),
        )

    @cached_property
    def whole_gradient(self) -> Floats:
        """Return the derivatives of the conditional mean by Ψ, Φ, γ and c."""
        return self.whole_fits.gradient()

    @cached_property
    def residuals_and_gradient(self) -> tuple[Floats, Floats]:
        """Return the residuals and the gradient from which every inherited test starts."""
        return self._fits.residuals, self.whole_gradient
