"""Least squares by modified Gram-Schmidt, on a workspace that holds one variable a row.

Powers of a series far from zero are nearly collinear, and normal equations lose them. So each
variable in turn is replaced by its residual on the earlier ones. The functions share these names:

work     the transpose of the textbook's [X y]: a row for each regressor, and the response last
squares  the sum of squares of each row, once it is orthogonal to the earlier ones
effects  the response's coordinates on those orthogonal rows, each scaled to unit length: Q'y
         for the factorisation X = QR
ssr      the residual sum of squares
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc

_COLLINEAR = 1e-22
"""A regressor with less than this share of its squared length left is rounding residue.

The share is a rule of thumb.
"""

_FLOAT_BYTES = 8
_FLOATS_IN_CACHE_LINE = 8


@no_alloc
def dot(work: Floats, first: int, second: int) -> float:
    """Return the inner product of two rows."""
    total = 0.0
    for t in range(work.shape[1]):
        total += work[first, t] * work[second, t]
    return total


@no_alloc
def project_out(work: Floats, target: int, base: int, base_squares: float) -> float:
    """Replace row `target` by its residual on row `base`, and return the slope."""
    slope = dot(work, target, base) / base_squares
    residual = work[target]
    regressor = work[base]
    for t in range(len(residual)):
        residual[t] -= slope * regressor[t]
    return slope


@no_alloc
def orthogonalise(work: Floats, squares: Floats, row: int, slopes: Floats) -> float:
    """Replace a row by its residual on all earlier rows, which must be orthogonal already.

    `squares` holds their sums of squares and `slopes` receives the coefficients. Returns the
    row's own sum: zero if it is empty or collinear, so that it contributes nothing later.
    """
    explained = 0.0
    for earlier in range(row):
        slope = 0.0
        if squares[earlier] != 0.0:
            slope = project_out(work, row, earlier, squares[earlier])
        explained += slope * slope * squares[earlier]
        slopes[earlier] = slope
    unexplained = dot(work, row, row)
    if unexplained <= _COLLINEAR * explained:
        return 0.0
    return unexplained


@no_alloc
def regress(work: Floats, squares: Floats, effects: Floats) -> float:
    """Regress the last row on the others, in place, and return the residual sum of squares.

    effects[j] squared is the fall in that sum when regressor j joins the earlier ones; its sign
    is that of the coefficient at that step. The last row is left holding the residuals.
    """
    response = len(work) - 1
    # Step 1: make the regressors orthogonal. `effects` is only scratch space here.
    for row in range(response):
        squares[row] = orthogonalise(work, squares, row, effects)
    # Step 2: regress the response on them, which leaves its slopes in `effects`.
    ssr = orthogonalise(work, squares, response, effects)
    # Step 3: turn those into the slopes on regressors of unit length.
    for row in range(response):
        effects[row] *= np.sqrt(squares[row])
    return ssr


@no_alloc
def solve(work: Floats, squares: Floats, triangle: Floats, slopes: Floats) -> float:
    """Regress as `regress` does, but put the coefficients of the original regressors in `slopes`.

    `triangle` is square scratch space. Returns the residual sum of squares.
    """
    response = len(work) - 1
    # Step 1: make the regressors orthogonal, and keep the slopes of each on the earlier ones.
    for row in range(response):
        squares[row] = orthogonalise(work, squares, row, triangle[row])
    # Step 2: regress the response on the orthogonal regressors.
    ssr = orthogonalise(work, squares, response, slopes)
    # Step 3: return to the original regressors by back-substitution.
    for row in range(response - 1, -1, -1):
        for later in range(row + 1, response):
            slopes[row] -= triangle[later, row] * slopes[later]
    return ssr


@no_alloc
def load_centred(values: Floats, power: int, out: Floats) -> None:
    """Fill `out` with values**power less its mean, for a power of 1 or 2.

    Multiplying by this, rather than by the power itself, spans the same polynomials with columns
    that stay apart even where the series is far from zero.
    """
    total = 0.0
    for t in range(len(out)):
        out[t] = values[t] * values[t] if power == 2 else values[t]
        total += out[t]
    mean = total / len(out)
    for t in range(len(out)):
        out[t] -= mean


@no_alloc
def multiply(first: Floats, second: Floats, out: Floats) -> None:
    """Fill `out` with the products of the first len(out) values of two arrays."""
    for t in range(len(out)):
        out[t] = first[t] * second[t]


@no_alloc
def copy(values: Floats, out: Floats) -> None:
    """Copy the first len(out) values. Slice assignment compiles slowly and checks for overlap."""
    for t in range(len(out)):
        out[t] = values[t]


@kernel
def regress_each(stacks: Floats) -> tuple[Floats, Floats, Floats]:
    """Run `regress`, in place, on each workspace of a stack. Return effects, squares and ssr."""
    count = len(stacks)
    regressors = stacks.shape[1] - 1
    effects = np.empty((count, regressors))
    squares = np.empty((count, regressors))
    ssr = np.empty(count)
    for index in range(count):
        ssr[index] = regress(stacks[index], squares[index], effects[index])
    return effects, squares, ssr


@kernel
def aligned_zeros(count: int, length: int) -> Floats:
    """Return a count by length matrix of zeros that starts on a cache line.

    Every row starts on one if `length` is a multiple of 8.
    """
    # Allocate one line too many, and skip the values that lie before the first line's start.
    spare = np.zeros(count * length + _FLOATS_IN_CACHE_LINE)
    address = np.int64(spare.ctypes.data) // _FLOAT_BYTES
    start = -address % _FLOATS_IN_CACHE_LINE
    return spare[start : start + count * length].reshape(count, length)
