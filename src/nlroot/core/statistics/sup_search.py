"""The compiled search behind `sup_tests`, over a grid of thresholds λ and speeds β.

With x = y_{t-1}, p = exp(-β |x| / λ) and D = 1 + 2p cosh(β) + p², the four tested regressors of
Bec, Ben Salem and Carrasco's equation (17) span the same space as

    x,  a = sign(x) (1 - p²) / D,  b = p / D  and  c = x p / D.

Only a, b and c change over the grid, and one exponential gives p for all five values of β. They are
nearly collinear, so normal equations would lose them. The gain at a point of the grid is the fall
in the residual sum of squares when they join x and the lagged differences.
"""

from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.elementary import exp
from nlroot.core.numerics.least_squares import aligned_zeros, copy, dot, multiply, orthogonalise
from nlroot.core.statistics.regression import load_differences

# The paper's β is 0.2, 0.3, ..., 0.6. The first multiple must be 2: see `_gain_at_threshold`.
_BETA_STEP = 0.1
_FIRST_MULTIPLE = 2
_LAST_MULTIPLE = 6

# The rows of `_Workspace.varying`.
_LEVEL = 0  # x
_WEIGHT = 1  # multiplies every regressor: 1, or in the robust test the null's residual
_P_STEP = 2  # p at β = _BETA_STEP, by which p is multiplied from one β to the next
_P = 3  # p at the latest β
_A = 4
_B = 5
_C = 6
_VARYING_ROWS = 7

_RESIDUE = 1e-27
"""A regressor with less than this share of the weights' sum of squares is rounding.

The share is a rule of thumb.
"""

_BULGE = 1.0
"""How far the gain between two thresholds is taken to rise above the larger of theirs, at most.

It is a share of the best gain, for each unit of their squared log distance. It is a rule of thumb,
which only a batch relies on: tests/core/statistics/test_sup_tests.py checks it.
"""

_UNLIMITED_BULGE = 1e40
"""A bulge so large that no threshold is skipped, for a single series."""

# Marks for thresholds that have no gain yet. No gain is negative.
_UNTRIED = -1.0
_WANTED = -2.0

_LANES = 32
"""Variables are padded with zeros to a multiple of this length, so no loop has a scalar tail."""


class _Workspace(NamedTuple):
    """The arrays in which one series is searched. Each matrix holds one variable a row."""

    varying: Floats
    """The regressors a, b and c, and what they are made from. The rows are named above."""
    fixed: Floats
    """x, the lagged differences and the response, each orthogonal to those before it."""
    squares: Floats
    """The sums of squares of the regressors in `fixed`."""


@kernel
def largest_r_squared(
    paths: Floats, lags: Integers, rows: int, thresholds: Floats, robust: bool
) -> Floats:
    """Return the largest R² on the grid for each series, whose `thresholds` are in rising order.

    It is the R² of the null's residuals on the regressors, or if `robust` that of ones on the
    scores, which are the regressors times those residuals.
    """
    order = len(lags)
    padded = (rows + _LANES - 1) // _LANES * _LANES
    differences = np.empty((order + 1, rows))
    squares = np.empty(order + 1)
    slopes = np.empty(order + 1)
    fixed = aligned_zeros(order + 2, padded)
    varying = aligned_zeros(_VARYING_ROWS, padded)
    workspace = _Workspace(varying, fixed, squares)
    level = varying[_LEVEL]
    weight = varying[_WEIGHT]
    gains = np.empty(thresholds.shape[1])
    cosh_betas = np.cosh(_BETA_STEP * np.arange(_FIRST_MULTIPLE, _LAST_MULTIPLE + 1))
    r_squared = np.empty(len(paths))
    bulge = _BULGE if len(paths) > 1 else _UNLIMITED_BULGE

    for series in range(len(paths)):
        fixed[:, rows:] = 0.0  # a series without a value leaves NaN in the padding

        # Step 1: fit the null, Δy_t on its lags. That leaves the residuals in the last row.
        load_differences(differences, paths[series], lags)
        for row in range(order):
            squares[row] = orthogonalise(differences, squares, row, slopes)
        null_ssr = orthogonalise(differences, squares, order, slopes)

        # Step 2: set the response, and the weight that turns the regressors into scores.
        copy(paths[series, -rows - 1 : -1], level[:rows])
        for t in range(rows):
            residual = differences[order, t]
            weight[t] = residual if robust else 1.0
            fixed[-1, t] = 1.0 if robust else residual
        total = rows if robust else null_ssr  # the response's sum of squares

        # Step 3: regress the response on what does not change over the grid: x and the lags.
        for row in range(order + 1):
            regressor = level if row == 0 else differences[row - 1]
            multiply(regressor, weight, fixed[row, :rows])
            squares[row] = orthogonalise(fixed, squares, row, slopes)
        fixed_ssr = orthogonalise(fixed, squares, order + 1, slopes)

        # Step 4: add the most that a, b and c explain anywhere on the grid.
        best = _best_gain(workspace, thresholds[series], cosh_betas, bulge, gains)
        r_squared[series] = (total - fixed_ssr + best) / total if null_ssr > 0 else np.nan
    return r_squared


@template
def _best_gain(
    workspace: _Workspace, thresholds: Floats, cosh_betas: Floats, bulge: float, gains: Floats
) -> float:
    """Return the largest gain on the grid, by halving each stretch that could still hold it.

    `gains` is scratch space, with a place for each threshold.
    """
    floor = _RESIDUE * dot(workspace.varying, _WEIGHT, _WEIGHT)

    # Step 1: start with the two ends of the grid, leaving out thresholds that are zero or NaN.
    first = 0
    last = len(thresholds) - 1
    while first <= last and not thresholds[first] > 0:
        first += 1
    for index in range(first, last + 1):
        gains[index] = _WANTED if index in (first, last) else _UNTRIED

    best = -np.inf
    searching = True
    while searching:
        # Step 2: try the thresholds that are wanted.
        for index in range(first, last + 1):
            if gains[index] == _WANTED:
                gains[index] = _gain_at_threshold(workspace, thresholds[index], cosh_betas, floor)
                best = max(best, gains[index])

        # Step 3: ask for the middle of each untried stretch that has an end near the best gain.
        searching = False
        low = first
        for high in range(first + 1, last + 1):
            if gains[high] == _UNTRIED:
                continue
            if high > low + 1:
                width = np.log(thresholds[high] / thresholds[low])
                if max(gains[low], gains[high]) > best * (1 - bulge * width * width):
                    gains[(low + high) // 2] = _WANTED
                    searching = True
            low = high
    return best


@template
def _gain_at_threshold(
    workspace: _Workspace, threshold: float, cosh_betas: Floats, floor: float
) -> float:
    """Return the largest gain over all values of β at one threshold."""
    level = workspace.varying[_LEVEL]
    p_step = workspace.varying[_P_STEP]
    latest_p = workspace.varying[_P]
    # Start p at one step of β. The first call below takes it to two steps, the grid's first β.
    rate = -_BETA_STEP / threshold
    for t in range(len(level)):
        p = exp(rate * abs(level[t]))
        latest_p[t] = p
        p_step[t] = p
    best = 0.0
    for index in range(len(cosh_betas)):
        best = max(best, _gain_at_next_beta(workspace, 2 * cosh_betas[index], floor))
    return best


@no_alloc
def _gain_at_next_beta(workspace: _Workspace, twice_cosh: float, floor: float) -> float:
    """Advance p to the next β, and return what a, b and c add to the fixed regressors.

    The near-collinearity is with x and a, so these two are subtracted explicitly, each in the pass
    that takes the next inner products. Inner products suffice for the rest. A regressor whose sum
    of squares falls to `floor` is left out.

    A name of two letters is an inner product: `ab` is the sum of a_t b_t. There x is the weighted
    level, e the response and l a lagged difference. The search spends its time here, which is why
    each pass over the data does several things.
    """
    varying, fixed, squares = workspace
    level = varying[_LEVEL]
    weight = varying[_WEIGHT]
    p_step = varying[_P_STEP]
    latest_p = varying[_P]
    a_row = varying[_A]
    b_row = varying[_B]
    c_row = varying[_C]
    x = fixed[0]
    lag = fixed[1]  # without lags this is the response, and its inner products go unused
    response = fixed[-1]
    rows = len(level)

    # Step 1: build a and b, and find the slopes of a, b and c on x.
    xa = xb = xc = 0.0
    for t in range(rows):
        p = latest_p[t] * p_step[t]
        scale = weight[t] / (1.0 + p * (twice_cosh + p))
        signed_scale = scale if level[t] > 0 else -scale
        a = (1.0 - p * p) * signed_scale
        b = p * scale
        latest_p[t] = p
        a_row[t] = a
        b_row[t] = b
        xa += a * x[t]
        xb += b * x[t]
        xc += b * level[t] * x[t]
    inverse = 1 / squares[0]
    a_on_x = xa * inverse
    b_on_x = xb * inverse
    c_on_x = xc * inverse

    # Step 2: subtract x from all three, and find the slopes of b and c on a.
    aa = ab = ac = ae = 0.0
    for t in range(rows):
        a = a_row[t] - a_on_x * x[t]
        b = b_row[t] - b_on_x * x[t]
        c = b_row[t] * level[t] - c_on_x * x[t]
        a_row[t] = a
        b_row[t] = b
        c_row[t] = c
        aa += a * a
        ab += a * b
        ac += a * c
        ae += a * response[t]
    inverse = 1 / aa if aa > floor else 0.0
    b_on_a = ab * inverse
    c_on_a = ac * inverse

    # Step 3: subtract a from b and c, and take the other inner products, also with the first lag.
    bb = bc = cc = be = ce = al = bl = cl = 0.0
    for t in range(rows):
        b = b_row[t] - b_on_a * a_row[t]
        c = c_row[t] - c_on_a * a_row[t]
        bb += b * b
        bc += b * c
        cc += c * c
        be += b * response[t]
        ce += c * response[t]
        al += a_row[t] * lag[t]
        bl += b * lag[t]
        cl += c * lag[t]
    ab = ac = 0.0  # b and c are orthogonal to a

    # Step 4: take each lag out of the inner products. The response is orthogonal to the lags.
    for row in range(1, len(squares)):
        lag = fixed[row]
        inverse = 1 / squares[row] if squares[row] != 0.0 else 0.0
        if row > 1:  # step 3 took the inner products with the first lag
            al = bl = cl = 0.0
            for t in range(rows):
                b = b_row[t] - b_on_a * a_row[t]
                c = c_row[t] - c_on_a * a_row[t]
                al += a_row[t] * lag[t]
                bl += b * lag[t]
                cl += c * lag[t]
        aa -= al * al * inverse
        ab -= al * bl * inverse
        ac -= al * cl * inverse
        bb -= bl * bl * inverse
        bc -= bl * cl * inverse
        cc -= cl * cl * inverse

    # Step 5: add the gain of a, and take a out of the inner products of b and c.
    inverse = 1 / aa if aa > floor else 0.0
    gain = ae * ae * inverse
    bb -= ab * ab * inverse
    bc -= ab * ac * inverse
    cc -= ac * ac * inverse
    be -= ab * ae * inverse
    ce -= ac * ae * inverse

    # Step 6: do the same for b, and last add the gain of c.
    inverse = 1 / bb if bb > floor else 0.0
    gain += be * be * inverse
    cc -= bc * bc * inverse
    ce -= bc * be * inverse
    gain_of_c = ce * ce / cc if cc > floor else 0.0
    return gain + gain_of_c
