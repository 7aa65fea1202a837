"""Table 4 for |k| >= 2, as it was evidently run. Nothing here is a valid test.

The base 1 + y² + ky then turns negative, and its fractional power is not real. A matrix language
carries on silently with complex numbers, and so does this module.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.elementary import argument, cos_sin, exp, log1p
from nlroot.montecarlo.designs import Measurements, column
from nlroot.montecarlo.streams import Draws

Complexes = NDArray[np.complex128]


@dataclass(frozen=True)
class ComplexDesign:
    phi: float
    gamma: float
    k: float
    sigma: float
    length: int
    burn_in: int

    @property
    def values(self) -> int:
        return self.burn_in + self.length

    def run(self, draws: Draws) -> Measurements:
        parameters = map(float, (self.phi, self.gamma, self.k, self.sigma))
        return measure(complex_paths(draws.shocks(self.values), *parameters)[:, self.burn_in :])


def measure(paths: Complexes) -> Measurements:
    """Slopes use conjugate transposes and the error variance does not; real parts are compared."""
    rows = paths.shape[1] - 1
    centred = np.ascontiguousarray(paths - paths.mean(axis=1, keepdims=True))
    (odd, odd_ssr), (low, low_ssr) = _nested_fits(centred, 3, 2), _nested_fits(centred, 2, 1)

    def f(effects: Complexes, ssr: Complexes, terms: int) -> Floats:
        explained = (np.abs(effects[:, :terms]) ** 2).sum(axis=1)
        return (explained / terms / (ssr[:, terms - 1] / (rows - terms - 1))).real

    statistics = {
        "qem": f(odd, odd_ssr, 3),
        "kss": (odd[:, 0] / np.sqrt(odd_ssr[:, 0] / rows)).real,
        "w_nl": f(low, low_ssr, 2),
        "f_nl": f(low, low_ssr, 3),
    }
    return {column(name, 2): values for name, values in statistics.items()}


@kernel
def complex_paths(shocks: Floats, phi: float, gamma: float, k: float, sigma: float) -> Complexes:
    """Equation (47) with the principal power. All series take each step together, for speed."""
    count = len(shocks)
    paths, real, imaginary = np.empty(shocks.shape, np.complex128), np.zeros(count), np.zeros(count)
    modulus, angle = np.empty(count), np.empty(count)
    base_real, base_imaginary = np.empty(count), np.empty(count)
    for t in range(shocks.shape[1]):
        for row in range(count):
            a, b = real[row], imaginary[row]
            base_real[row], base_imaginary[row] = 1 + a * (a + k) - b * b, b * (2 * a + k)
        for row in range(count):
            squared = max(base_real[row] ** 2 + base_imaginary[row] ** 2, 1e-15)
            modulus[row] = exp(-0.5 * gamma * log1p(squared - 1))
        for row in range(count):
            angle[row] = -gamma * argument(base_real[row], base_imaginary[row])
        for row in range(count):
            (cosine, sine), a, b = cos_sin(angle[row]), real[row], imaginary[row]
            pull, turn = phi * (1 - modulus[row] * cosine), -phi * modulus[row] * sine
            real[row], imaginary[row] = a + a * pull - b * turn, b + b * pull + a * turn
        for row in range(count):
            real[row] += sigma * shocks[row, t]
            paths[row, t] = complex(real[row], imaginary[row])
    return paths


@kernel
def _nested_fits(paths: Complexes, first: int, step: int) -> tuple[Complexes, Complexes]:
    """Δy on one, two and three powers by Gram-Schmidt: each one's effect, and Σe² after it."""
    count, rows = len(paths), paths.shape[1] - 1
    effects, ssr = np.empty((count, 3), np.complex128), np.empty((count, 3), np.complex128)
    real, imaginary = np.empty((4, rows)), np.empty((4, rows))
    for series in range(count):
        y = paths[series]
        for t in range(rows):
            square = y[t] * y[t]
            term, factor = square * y[t] if first == 3 else square, square if step == 2 else y[t]
            for row in range(3):
                real[row, t], imaginary[row, t] = term.real, term.imag
                term *= factor
            real[3, t], imaginary[3, t] = (y[t + 1] - y[t]).real, (y[t + 1] - y[t]).imag
        for row in range(3):
            a, b, squares = real[row], imaginary[row], 0.0
            for t in range(rows):
                squares += a[t] * a[t] + b[t] * b[t]
            for later in range(row + 1, 4):
                c, d, along, across = real[later], imaginary[later], 0.0, 0.0
                for t in range(rows):
                    along += a[t] * c[t] + b[t] * d[t]
                    across += a[t] * d[t] - b[t] * c[t]
                along, across = along / squares, across / squares
                for t in range(rows):
                    c[t] -= along * a[t] - across * b[t]
                    d[t] -= along * b[t] + across * a[t]
                effects[series, row] = complex(along, across) * np.sqrt(squares)
            along = across = 0.0
            for t in range(rows):
                along += real[3, t] ** 2 - imaginary[3, t] ** 2
                across += 2 * real[3, t] * imaginary[3, t]
            ssr[series, row] = complex(along, across)
    return effects, ssr
