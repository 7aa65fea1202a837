"""The misspecification tests with the whole gradient, as the thesis defines it.

Equations (3.16) to (3.19) have w = (1, y)' and a location, though the fits have no intercept and
c = 0. A user's model needs the gradient of what was estimated, which `StarChecks` has.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from nlroot.core.models.star import StarFits
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.misspecification import LmTest, parameter_constancy


class ThesisChecks(StarChecks):
    @cached_property
    def _whole(self) -> StarFits:
        """The same fit, seen as one with zero intercepts and a location at zero."""
        fits = self._fits
        return replace(
            fits,
            model=replace(fits.model, intercept=True, locations=1, unit_root=False),
            regressors=np.insert(fits.regressors, 0, 1.0, axis=1),
            phi=np.insert(fits.phi, 0, 0.0, axis=1),
        )

    @cached_property
    def _fitted(self) -> tuple[Floats, Floats]:
        return self._fits.residuals, self._whole.gradient()

    def constancy_with_intercepts(self) -> LmTest:
        """The intercepts may drift too: twice the degrees of freedom of Table 3.11."""
        whole = self._whole
        return parameter_constancy(*self._fitted, whole.regressors, whole.weights, True)
