"""A shortcut for the regression on three powers without lags, for the million long walks of QEM.

It solves the normal equations from sums of products, and so stores no regressor. Where that would
be inaccurate it says so, and `regression.on_powers` uses Gram-Schmidt instead.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import no_alloc

# A subtraction that leaves a small share of a sum of squares has lost digits. These are the
# smallest shares that are trusted. They are rules of thumb.
_SMALLEST_SECOND_PIVOT = 1e-4
_SMALLEST_THIRD_PIVOT = 1e-5
_SMALLEST_SSR = 1e-2


@no_alloc
def regress_by_moments(y: Floats, first: int, step: int, effects: Floats) -> float:
    """Regress Δy_t on three powers of x = y_{t-1}, fill their `effects`, and return the SSR.

    The powers start at `first`, 2 or 3, and rise by `step`, 1 or 2. With f = x^step less its mean,
    the regressors are a = x^first, b = a f and c = b f, and the response is d = Δy_t. A name such
    as `ab` is the sum of a_t b_t. Returns zero where normal equations would be inaccurate.
    """
    following = y[1:]
    rows = len(y) - 1

    # Step 1: find the mean of x^step. Here and below that power is x times a cofactor, so that
    # for either step it joins a sum in one fused multiply-add, which rounds only once.
    centre = 0.0
    for t in range(rows):
        cofactor = y[t] if step == 2 else 1.0
        centre += y[t] * cofactor
    centre /= rows

    # Step 2: take all sums of products in one pass. That of a and c is not needed, as it equals bb.
    aa = ab = bb = bc = cc = ad = bd = cd = dd = 0.0
    for t in range(rows):
        x = y[t]
        d = following[t] - y[t]
        a = x * x * x if first == 3 else x * x
        cofactor = x if step == 2 else 1.0
        f = x * cofactor - centre
        b = a * f
        c = b * f
        aa += a * a
        ab += a * b
        bb += b * b
        bc += b * c
        cc += c * c
        ad += a * d
        bd += b * d
        cd += c * d
        dd += d * d

    # Step 3: factorise as Cholesky does. A pivot is the sum of squares that a regressor has left
    # once it is orthogonal to the earlier ones, and `cross` is bc once both are orthogonal to a.
    second_pivot = bb - ab * ab / aa
    cross = bc - ab * bb / aa
    third_pivot = cc - bb * bb / aa - cross * cross / second_pivot

    # Step 4: find the response's coordinate on each orthogonal regressor, and what is left of it.
    effects[0] = ad / np.sqrt(aa)
    effects[1] = (bd - ab * ad / aa) / np.sqrt(second_pivot)
    cd_left = cd - bb * ad / aa - cross * effects[1] / np.sqrt(second_pivot)
    effects[2] = cd_left / np.sqrt(third_pivot)
    ssr = dd - effects[0] ** 2 - effects[1] ** 2 - effects[2] ** 2

    # Step 5: check that no subtraction lost too many digits.
    if (
        second_pivot > _SMALLEST_SECOND_PIVOT * bb
        and third_pivot > _SMALLEST_THIRD_PIVOT * cc
        and ssr > _SMALLEST_SSR * dd
    ):
        return ssr
    return 0.0
