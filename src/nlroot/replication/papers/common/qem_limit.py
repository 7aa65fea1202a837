"""The limit under a unit root of abg2011's QEM, which is also heinen2011's F*.

It is v'Q⁻¹v / 3. With i and j running over 3, 5 and 7, Q has the entries ∫W^(i+j) dr. The papers'
proofs give v as Itô integrals, and their theorems give it after Itô's formula has been applied.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.replication.papers.common.brownian import Brownian, integral
from nlroot.replication.papers.common.limits import Limit

POWERS = (3, 5, 7)
"""The powers of y_{t-1} in the test's regression."""

IN_THEOREM = ("demeaned", "detrended")
"""The parts of `adjusted_parts` that put the adjusted motion into the theorem's v."""
IN_PROOF = ("demeaned_integral", "detrended_integral")
"""The parts of `adjusted_parts` that put it into the proof's Itô integrals."""

ADJUSTED_LABELS = {
    "demeaned": "De-meaned, theorem",
    "demeaned_integral": "De-meaned, proof",
    "detrended": "De-trended, theorem",
    "detrended_integral": "De-trended, proof",
}
"""The names of those parts in a table."""

CONTROL_NOTE = "The formula that is wrong on purpose is the right one with 0.3 in place of 1/3."
"""What a table's note says of `wrong_on_purpose`."""


def proof_form(W: Brownian, case: int = 1) -> Floats:
    """Return the limit with v_i = ∫W^i dW, for the raw, de-meaned or de-trended motion."""
    W = W.in_case(case)
    square = W.values * W.values
    power = W.values.copy()
    v = []
    for _ in POWERS:
        power *= square
        v.append(W.ito(power))
    return quadratic_form(v, even_moments(W)) / 3


def theorem_form(W: Brownian, case: int = 1) -> Floats:
    """Return the limit with v_i = W(1)^(i+1) / (i+1) - (i/2) ∫W^(i-1) dr.

    That equals the Itô integral only if W(0) = 0, which is true of the raw motion alone.
    """
    W = W.in_case(case)
    moments = even_moments(W)
    v = [W.end ** (i + 1) / (i + 1) - i / 2 * moments[i - 1] for i in POWERS]
    return quadratic_form(v, moments) / 3


def with_initial_terms(W: Brownian, case: int = 1) -> Floats:
    """Return the limit with v_i = [W(1)^(i+1) - W(0)^(i+1)] / (i+1) - (i/2) ∫W^(i-1) dr."""
    W = W.in_case(case)
    moments = even_moments(W)
    v = []
    for i in POWERS:
        ends = W.end ** (i + 1) - W.start ** (i + 1)
        v.append(ends / (i + 1) - i / 2 * moments[i - 1])
    return quadratic_form(v, moments) / 3


def wrong_on_purpose(W: Brownian, case: int = 1) -> Floats:
    """Return the right limit, but with 0.3 in place of 1/3."""
    return 0.9 * with_initial_terms(W, case)


def even_moments(W: Brownian) -> dict[int, Floats]:
    """Return ∫Wⁿ dr by n, for n = 2, 4, ..., 14."""
    square = W.values * W.values
    power = np.ones_like(square)
    moments = {}
    for n in range(2, 2 * max(POWERS) + 1, 2):
        power *= square
        moments[n] = integral(power)
    return moments


def quadratic_form(v: Sequence[Floats], moments: dict[int, Floats]) -> Floats:
    """Return v'Q⁻¹v for each path, from the three entries of v and the `even_moments`."""
    rows = [np.column_stack([moments[i + j] for j in POWERS]) for i in POWERS]
    Q = np.stack(rows, axis=1)
    vector = np.column_stack(v)
    solved = np.linalg.solve(Q, vector[:, :, None])[:, :, 0]
    return np.sum(vector * solved, axis=1)


def adjusted_parts(statistic: Callable[..., Floats]) -> dict[str, Limit]:
    """Return the limits of `statistic(shocks, case=case)` in cases 2 and 3, in both forms."""
    parts = {}
    for case, in_theorem, in_proof in zip((2, 3), IN_THEOREM, IN_PROOF, strict=True):
        adjusted = partial(statistic, case=case)
        control = partial(wrong_on_purpose, case=case)
        corrected = partial(with_initial_terms, case=case)
        parts[in_theorem] = Limit(adjusted, partial(theorem_form, case=case), control, corrected)
        parts[in_proof] = Limit(adjusted, partial(proof_form, case=case), control)
    return parts
