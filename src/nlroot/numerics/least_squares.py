"""Least squares by modified Gram-Schmidt, on a workspace that holds one variable a row.

Powers of a series far from zero are nearly collinear, and normal equations lose them.
"""

import numpy as np

from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import kernel

# A regressor with less than this share of its squared length left is rounding residue.
_COLLINEAR = 1e-26


@kernel
def dot(work: Floats, first: int, second: int) -> float:
    total = 0.0
    for t in range(work.shape[1]):
        total += work[first, t] * work[second, t]
    return total


@kernel
def project_out(work: Floats, target: int, base: int, base_squares: float) -> float:
    """Replace row `target` by its residual on row `base`, and return the slope."""
    slope = dot(work, target, base) / base_squares
    changed, fixed = work[target], work[base]
    for t in range(len(changed)):
        changed[t] -= slope * fixed[t]
    return slope


@kernel
def orthogonalise(work: Floats, squares: Floats, first: int, stop: int) -> None:
    """Make rows first..stop-1 orthogonal to all earlier rows, which must be so already.

    `squares` receives their sums of squares: zero for an empty or collinear row, which then
    contributes nothing.
    """
    for row in range(first, stop):
        explained = 0.0
        for earlier in range(row):
            if squares[earlier] != 0.0:
                slope = project_out(work, row, earlier, squares[earlier])
                explained += slope * slope * squares[earlier]
        left = dot(work, row, row)
        squares[row] = 0.0 if left <= _COLLINEAR * explained else left


@kernel
def regress(work: Floats, squares: Floats, effects: Floats) -> float:
    """Regress the last row on the others, in place, and return the residual sum of squares.

    effects[j] squared is the fall in that sum when regressor j joins the earlier ones; its sign
    is that of the coefficient at that step.
    """
    response = len(work) - 1
    orthogonalise(work, squares, 0, response)
    for row in range(response):
        effects[row] = 0.0
        if squares[row] != 0.0:
            effects[row] = project_out(work, response, row, squares[row]) * np.sqrt(squares[row])
    return dot(work, response, response)
