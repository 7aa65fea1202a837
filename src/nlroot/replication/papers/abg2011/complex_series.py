"""Table 4 for |k| >= 2, as it seems to have been run. Nothing here is a valid test.

The base 1 + y² + ky then turns negative, and its fractional power is not real. A matrix language
carries on silently with complex numbers, and so does this module.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.elementary import argument, cos_sin, exp, log1p
from nlroot.montecarlo.designs import Measurements, column
from nlroot.montecarlo.streams import Draws

Complexes = NDArray[np.complex128]
"""An array of complex numbers."""

# A floor under the base's squared modulus. Much below it, subtracting 1 leaves exactly -1, and
# the logarithm would be infinite.
_LEAST_SQUARED_MODULUS = 1e-15
# A regression's work arrays have a row for each of three powers of y_{t-1}, and then one for Δy_t.
_POWERS = 3
_CHANGE = 3


@dataclass(frozen=True, kw_only=True)
class ComplexDesign:
    """The design of Table 4 for a process (47) that leaves the real line. It has ψ = 1."""

    phi: float
    gamma: float
    k: float
    sigma: float
    length: int
    burn_in: int

    @property
    def values(self) -> int:
        """Return how many values one replication simulates."""
        return self.burn_in + self.length

    def run(self, draws: Draws) -> Measurements:
        """Simulate the series, drop the burn-in and return the statistics."""
        shocks = draws.shocks(self.values)
        # A setting may be a whole number, for which the kernel would be compiled a second time.
        paths = complex_paths(
            shocks, float(self.phi), float(self.gamma), float(self.k), float(self.sigma)
        )
        return measure(paths[:, self.burn_in :])


def measure(paths: Complexes) -> Measurements:
    """Return the real parts of Table 4's four statistics, for each de-meaned series.

    The slopes use conjugate transposes, b = (XᴴX)⁻¹ XᴴΔy. The error variance s² comes from Σe²
    without conjugation, so it is complex. For q terms F is bᴴXᴴXb / (q s²), and KSS is
    b / √(s² / Σ|y³|²). The divisors of s² are those of `departures.DIVISORS`.
    """
    rows = paths.shape[1] - 1
    demeaned = np.ascontiguousarray(paths - paths.mean(axis=1, keepdims=True))
    odd_effects, odd_ssr = _nested_fits(demeaned, lowest=3, step=2)  # y³, y⁵, y⁷
    low_effects, low_ssr = _nested_fits(demeaned, lowest=2, step=1)  # y², y³, y⁴

    def f_statistic(effects: Complexes, ssr: Complexes, terms: int) -> Floats:
        explained = (np.abs(effects[:, :terms]) ** 2).sum(axis=1)
        variance = ssr[:, terms - 1] / (rows - terms - 1)
        return (explained / terms / variance).real

    kss_variance = odd_ssr[:, 0] / rows
    statistics = {
        "qem": f_statistic(odd_effects, odd_ssr, terms=3),
        "kss": (odd_effects[:, 0] / np.sqrt(kss_variance)).real,
        "w_nl": f_statistic(low_effects, low_ssr, terms=2),
        "f_nl": f_statistic(low_effects, low_ssr, terms=3),
    }
    return {column(name, case=2): values for name, values in statistics.items()}


@kernel
def complex_paths(shocks: Floats, phi: float, gamma: float, k: float, sigma: float) -> Complexes:
    """Return a path of equation (47) with ψ = 1 for each row of shocks, from y_0 = 0.

    y_t = y_{t-1} + φ y_{t-1} [1 - (1 + y²_{t-1} + k y_{t-1})^(-γ)] + σ ε_t

    The power is the principal one, and the shocks are real. For speed, all series take each step
    together, in short loops over real and imaginary parts that the compiler can vectorise.
    """
    count = len(shocks)
    paths = np.empty(shocks.shape, np.complex128)
    y_real = np.zeros(count)
    y_imag = np.zeros(count)
    modulus = np.empty(count)
    angle = np.empty(count)
    base_real = np.empty(count)
    base_imag = np.empty(count)
    for t in range(shocks.shape[1]):
        # 1. The base 1 + y² + ky, where y = a + bi.
        for row in range(count):
            a = y_real[row]
            b = y_imag[row]
            base_real[row] = 1 + a * (a + k) - b * b
            base_imag[row] = b * (2 * a + k)
        # 2. The base to the power -γ, in polar form.
        for row in range(count):
            squared = max(base_real[row] ** 2 + base_imag[row] ** 2, _LEAST_SQUARED_MODULUS)
            modulus[row] = exp(-0.5 * gamma * log1p(squared - 1))
        for row in range(count):
            angle[row] = -gamma * argument(base_real[row], base_imag[row])
        # 3. The slope φ (1 - that power), and the step from y to y + slope y.
        for row in range(count):
            cosine, sine = cos_sin(angle[row])
            a = y_real[row]
            b = y_imag[row]
            slope_real = phi * (1 - modulus[row] * cosine)
            slope_imag = -phi * modulus[row] * sine
            y_real[row] = a + a * slope_real - b * slope_imag
            y_imag[row] = b + b * slope_real + a * slope_imag
        # 4. The shock.
        for row in range(count):
            y_real[row] += sigma * shocks[row, t]
            paths[row, t] = complex(y_real[row], y_imag[row])
    return paths


@kernel
def _nested_fits(paths: Complexes, lowest: int, step: int) -> tuple[Complexes, Complexes]:
    """Regress Δy_t on the first one, two and three powers of y_{t-1}, by Gram-Schmidt.

    The powers start at `lowest`, which is 2 or 3, and rise by `step`, which is 1 or 2.

    Both results have a column for each power. The first holds the effects: Δy_t's coordinate along
    what the power adds to the earlier ones. The second holds Σe² once that power is included.
    """
    count = len(paths)
    rows = paths.shape[1] - 1
    effects = np.empty((count, _POWERS), np.complex128)
    ssr = np.empty((count, _POWERS), np.complex128)
    real = np.empty((_POWERS + 1, rows))
    imag = np.empty((_POWERS + 1, rows))
    for series in range(count):
        _load_regression(paths[series], lowest, step, real, imag)
        for power in range(_POWERS):
            squared_length = _squared_length(real[power], imag[power])
            for later in range(power + 1, _POWERS):
                _project_out(real, imag, power, later, squared_length)
            slope = _project_out(real, imag, power, _CHANGE, squared_length)
            effects[series, power] = slope * np.sqrt(squared_length)
            ssr[series, power] = _sum_of_squares(real[_CHANGE], imag[_CHANGE])
    return effects, ssr


@template
def _load_regression(y: Complexes, lowest: int, step: int, real: Floats, imag: Floats) -> None:
    """Fill the work arrays with the three powers of y_{t-1}, and with Δy_t."""
    for t in range(len(y) - 1):
        square = y[t] * y[t]
        term = square * y[t] if lowest == 3 else square
        factor = square if step == 2 else y[t]
        for power in range(_POWERS):
            real[power, t] = term.real
            imag[power, t] = term.imag
            term *= factor
        change = y[t + 1] - y[t]
        real[_CHANGE, t] = change.real
        imag[_CHANGE, t] = change.imag


@no_alloc
def _project_out(
    real: Floats, imag: Floats, regressor: int, target: int, squared_length: float
) -> complex:
    """Replace row z by its residual on row x, and return the slope xᴴz / xᴴx.

    x is the row `regressor`, whose xᴴx is `squared_length`, and z is the row `target`.
    """
    x_real = real[regressor]
    x_imag = imag[regressor]
    z_real = real[target]
    z_imag = imag[target]
    product_real = 0.0
    product_imag = 0.0
    for t in range(len(x_real)):
        product_real += x_real[t] * z_real[t] + x_imag[t] * z_imag[t]
        product_imag += x_real[t] * z_imag[t] - x_imag[t] * z_real[t]
    slope_real = product_real / squared_length
    slope_imag = product_imag / squared_length
    for t in range(len(x_real)):
        z_real[t] -= slope_real * x_real[t] - slope_imag * x_imag[t]
        z_imag[t] -= slope_real * x_imag[t] + slope_imag * x_real[t]
    return complex(slope_real, slope_imag)


@no_alloc
def _squared_length(real: Floats, imag: Floats) -> float:
    """Return Σ|z|², the sum of squares with conjugation."""
    total = 0.0
    for t in range(len(real)):
        total += real[t] * real[t] + imag[t] * imag[t]
    return total


@no_alloc
def _sum_of_squares(real: Floats, imag: Floats) -> complex:
    """Return Σz², the sum of squares without conjugation."""
    total_real = 0.0
    total_imag = 0.0
    for t in range(len(real)):
        total_real += real[t] ** 2 - imag[t] ** 2
        total_imag += 2 * real[t] * imag[t]
    return complex(total_real, total_imag)
