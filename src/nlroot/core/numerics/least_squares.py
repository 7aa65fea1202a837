"""Least squares by modified Gram-Schmidt, on a workspace that holds one variable a row.

Powers of a series far from zero are nearly collinear, and normal equations lose them.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc

# A regressor with less than this share of its squared length left is rounding residue.
_COLLINEAR = 1e-22


@no_alloc
def dot(work: Floats, first: int, second: int) -> float:
    total = 0.0
    for t in range(work.shape[1]):
        total += work[first, t] * work[second, t]
    return total


@no_alloc
def project_out(work: Floats, target: int, base: int, base_squares: float) -> float:
    """Replace row `target` by its residual on row `base`, and return the slope."""
    slope = dot(work, target, base) / base_squares
    changed, fixed = work[target], work[base]
    for t in range(len(changed)):
        changed[t] -= slope * fixed[t]
    return slope


@no_alloc
def orthogonalise(work: Floats, squares: Floats, row: int, slopes: Floats) -> float:
    """Replace a row by its residual on all earlier rows, which must be orthogonal already.

    `squares` holds their sums of squares and `slopes` receives the coefficients. Returns the
    row's own sum: zero if it is empty or collinear, so that it contributes nothing later.
    """
    explained = 0.0
    for earlier in range(row):
        slope = project_out(work, row, earlier, squares[earlier]) if squares[earlier] else 0.0
        explained += slope * slope * squares[earlier]
        slopes[earlier] = slope
    left = dot(work, row, row)
    return 0.0 if left <= _COLLINEAR * explained else left


@no_alloc
def regress(work: Floats, squares: Floats, effects: Floats) -> float:
    """Regress the last row on the others, in place, and return the residual sum of squares.

    effects[j] squared is the fall in that sum when regressor j joins the earlier ones; its sign
    is that of the coefficient at that step.
    """
    response = len(work) - 1
    for row in range(response):
        squares[row] = orthogonalise(work, squares, row, effects)
    ssr = orthogonalise(work, squares, response, effects)
    for row in range(response):
        effects[row] *= np.sqrt(squares[row])
    return ssr


@no_alloc
def solve(work: Floats, squares: Floats, triangle: Floats, slopes: Floats) -> float:
    """Like `regress`, but gives the coefficients. `triangle` is square scratch space."""
    response = len(work) - 1
    for row in range(response):
        squares[row] = orthogonalise(work, squares, row, triangle[row])
    ssr = orthogonalise(work, squares, response, slopes)
    for row in range(response - 1, -1, -1):
        for later in range(row + 1, response):
            slopes[row] -= triangle[later, row] * slopes[later]
    return ssr


@no_alloc
def centred(values: Floats, power: int, out: Floats) -> None:
    """values**power less its mean.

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
    for t in range(len(out)):
        out[t] = first[t] * second[t]


@no_alloc
def copy(values: Floats, out: Floats) -> None:
    """The first len(out) values. Slice assignment compiles slowly and checks for overlap."""
    for t in range(len(out)):
        out[t] = values[t]


@kernel
def regress_each(stacks: Floats) -> tuple[Floats, Floats, Floats]:
    """`regress` for each workspace of a stack: effects, sums of squares of the rows, and SSR."""
    count, width = len(stacks), stacks.shape[1] - 1
    effects, squares, ssr = np.empty((count, width)), np.empty((count, width)), np.empty(count)
    for index in range(count):
        ssr[index] = regress(stacks[index], squares[index], effects[index])
    return effects, squares, ssr


@kernel
def aligned(count: int, length: int) -> Floats:
    """Zeros that start on a cache line, as every row does if `length` is a multiple of 8."""
    spare = np.zeros(count * length + 8)
    start = -(np.int64(spare.ctypes.data) // 8) % 8
    return spare[start : start + count * length].reshape(count, length)
