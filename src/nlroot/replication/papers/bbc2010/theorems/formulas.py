"""The limits of Propositions 1 to 4 in the paper's letters, and the statistics that they describe.

B and W are standard Brownian motions. A nuisance parameter is k = (β, ℓ), where ℓ = λ / (δ √T) and
δ = σ / (1 - a). A statistic takes one row of T shocks for each series.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.linearity import wl
from nlroot.core.statistics.sample import Sample, Statistic
from nlroot.replication.papers.common.brownian import Brownian, integral, walk

BETAS = (0.2, 0.6)
"""The values of β in the limit of Proposition 3: the ends of the interval of section 3.3."""
SHARES = (0.15, 0.5, 0.85)
"""The values of p for its thresholds ℓ_p: the ends and the middle of the interval."""

_LARGEST_POWER = 700  # e^x overflows a little above 709


def wl_statistic(shocks: Floats) -> Floats:
    """Return WL for the random walks from y_0 = 0 of Proposition 1."""
    return wl(Sample(walk(shocks)))


def wl_printed(B: Brownian) -> Floats:
    """Return the limit of Proposition 1, which takes ∫B² dB to be B(1)³/3."""
    return _wl_limit(B, B_dB=(B.end**2 - 1) / 2, B2_dB=B.end**3 / 3)


def wl_corrected(B: Brownian) -> Floats:
    """Return that limit with ∫B² dB = B(1)³/3 - ∫B, which is Itô's formula."""
    return _wl_limit(B, B_dB=(B.end**2 - 1) / 2, B2_dB=B.end**3 / 3 - integral(B.values))


def wl_control(B: Brownian) -> Floats:
    """Return the corrected limit with a slip on purpose: ∫B has the factor 1/2 of Itô's formula."""
    return _wl_limit(B, B_dB=(B.end**2 - 1) / 2, B2_dB=B.end**3 / 3 - integral(B.values) / 2)


def _wl_limit(B: Brownian, *, B_dB: Floats, B2_dB: Floats) -> Floats:
    """Return {∫B² dB ∫B² - ∫B dB ∫B³}² / (∫B² {∫B² ∫B⁴ - (∫B³)²})."""
    square = B.values * B.values
    B2 = integral(square)
    B3 = integral(square * B.values)
    B4 = integral(square * square)
    return (B2_dB * B2 - B_dB * B3) ** 2 / (B2 * (B2 * B4 - B3**2))


def weights(x: Floats, beta: float, threshold: Floats | float) -> tuple[Floats, Floats, Floats]:
    """Return G_1, G_2 and G_3 of section 3.1. With x = B(r) and the threshold ℓ, they are the G̃.

    G_1 = 1 / (1 + exp(β x / λ + β)),  G_3 = 1 / (1 + exp(-β x / λ + β)),  G_2 = 1 - G_1 - G_3
    """
    growth = np.exp(np.clip(x * (beta / threshold), -_LARGEST_POWER, _LARGEST_POWER))
    G1 = 1 / (1 + growth * np.exp(beta))
    G3 = growth / (growth + np.exp(beta))
    return G1, 1 - G1 - G3, G3


def regressors(x: Floats, beta: float, threshold: Floats | float) -> dict[str, Floats]:
    """Return the four tested regressors of equation (19), by the names of their coefficients."""
    G1, G2, G3 = weights(x, beta, threshold)
    return {"mu1": G3 - G1, "mu2": G2, "rho1": x * (G1 + G3), "rho2": x * G2}


def explained(response: Floats, columns: Sequence[Floats]) -> Floats:
    """Return the sum of squares that the columns explain, in one regression for each row.

    The columns are made orthogonal in turn. For a small β they are so nearly collinear that
    inverting their cross products would lose most digits.
    """
    basis: list[Floats] = []
    total = np.zeros(len(response))
    for column in columns:
        residual = column.copy()
        for earlier in basis:
            residual -= np.vecdot(residual, earlier)[:, None] * earlier
        residual *= 1 / np.sqrt(np.vecdot(residual, residual))[:, None]
        basis.append(residual)
        total += np.vecdot(residual, response) ** 2
    return total


def D(B: Brownian, beta: float, ell: Floats | float) -> Floats:
    """Return D(k) = h̃_2' Q̃⁻¹ h̃_2 of equation (22).

    With f the four `regressors` of B(r), h̃_2 = ∫f dB and Q̃ = ∫f f' dr.
    """
    f = regressors(B.values, beta, ell)
    return _quadratic_form(B, list(f.values()))


def D_control(B: Brownian, beta: float, ell: Floats | float) -> Floats:
    """Return D(k) with a slip on purpose: the term of μ_1 has G̃_3 + G̃_1 for G̃_3 - G̃_1."""
    f = regressors(B.values, beta, ell)
    G2 = f["mu2"]
    return _quadratic_form(B, [1 - G2, G2, f["rho1"], f["rho2"]])


def D_displayed(B: Brownian, beta: float, ell: float) -> Floats:
    """Return D(k) with Q_22 as displayed, which has ∫G̃_2 (G̃_3 - G̃_1) B² off its diagonal."""
    f = np.stack(list(regressors(B.values, beta, ell).values()), axis=1)
    h = np.vecdot(f, np.diff(B.path)[:, None, :])
    Q = f @ f.transpose(0, 2, 1) / f.shape[2]
    G1, G2, G3 = weights(B.values, beta, ell)
    Q[:, 2, 3] = Q[:, 3, 2] = integral(G2 * (G3 - G1) * B.values**2)
    return np.vecdot(h, np.linalg.solve(Q, h[:, :, None])[:, :, 0])


def _quadratic_form(B: Brownian, f: Sequence[Floats]) -> Floats:
    """Return (∫f dB)' (∫f f' dr)⁻¹ (∫f dB): on N steps, N times what f explains of dB."""
    dB = np.diff(B.path)
    return dB.shape[1] * explained(dB, f)


def supremum(B: Brownian) -> Floats:
    """Return the largest value of D(k) on a grid of K = [0.2, 0.6] × [ℓ_0.15, ℓ_0.85].

    ℓ_p is the level below which |B| spends the share p of its time.
    """
    ells = np.quantile(np.abs(B.values), SHARES, axis=1, keepdims=True)
    values = [D(B, beta, ell) for beta, ell in product(BETAS, ells)]
    return np.max(values, axis=0)


def supremum_control(B: Brownian) -> Floats:
    """Return that limit with a slip on purpose: D(k) in the middle of K, and not its supremum."""
    ell = np.median(np.abs(B.values), axis=1, keepdims=True)
    return D(B, sum(BETAS) / 2, ell)


def trilogy(y: Floats, beta: float, lambda_: float) -> dict[str, Floats]:
    """Return W_T, LM_T and LR_T of section 3.1 at one β and λ, with one lagged difference."""
    changes = np.diff(y)
    change = changes[:, 1:]
    lagged_change = changes[:, :-1]
    tested = regressors(y[:, 1:-1], beta, lambda_).values()
    total = np.vecdot(change, change)
    restricted = total - explained(change, [lagged_change])
    unrestricted = total - explained(change, [lagged_change, *tested])
    T = change.shape[1]
    return {
        "w": T * (restricted - unrestricted) / unrestricted,
        "lm": T * (restricted - unrestricted) / restricted,
        "lr": T * np.log(restricted / unrestricted),
    }


def pointwise_statistic(
    shocks: Floats, test: str, null: RandomWalk, beta: float, ell: float
) -> Floats:
    """Return one of the `trilogy` under equation (18), at the threshold λ = ℓ δ √T."""
    delta = 1 / (1 - null.rho)  # The library calls the paper's a rho, and σ = 1.
    lambda_ = ell * delta * np.sqrt(shocks.shape[1])
    return trilogy(_null_series(shocks, null), beta, lambda_)[test]


def null_statistic(shocks: Floats, statistic: Statistic, null: RandomWalk) -> Floats:
    """Return one of the library's statistics under equation (18), with one lagged difference."""
    return statistic(Sample(_null_series(shocks, null), lags=1))


def _null_series(shocks: Floats, null: RandomWalk) -> Floats:
    """Return equation (18) with its two starting zeros, so that the regression has T rows."""
    return np.pad(null.paths(shocks), ((0, 0), (2, 0)))


def f2_printed(W: Brownian) -> Floats:
    """Return h'Q⁻¹h of equation (24), with h = (∫W² dW, ∫W³ dW)', Q = [∫W⁴, ∫W⁵; ∫W⁵, ∫W⁶]."""
    square = W.values * W.values
    return _quadratic_form(W, [square, square * W.values])


def f2_control(W: Brownian) -> Floats:
    """Return equation (24) with a slip on purpose: h has the powers 3 and 4, and Q follows it."""
    square = W.values * W.values
    return _quadratic_form(W, [square * W.values, square * square])
