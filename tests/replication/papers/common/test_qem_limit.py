import numpy as np
import pytest

from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import qem
from nlroot.replication.papers.common import qem_limit
from nlroot.replication.papers.common.brownian import Brownian, walk


@pytest.mark.parametrize("case", [1, 2, 3])
@pytest.mark.parametrize("limit", [qem_limit.proof_form, qem_limit.with_initial_terms])
def test_the_right_forms_are_near_qem_on_the_same_long_path(limit, case, rng):
    shocks = rng.standard_normal((10, 50_000))
    statistics = qem(Sample(walk(shocks), TRENDS[case - 1]))
    # Itô's formula is exact only in the limit, so single paths differ by a few per cent.
    errors = np.abs(limit(Brownian.from_shocks(shocks), case) / statistics - 1)
    assert np.median(errors) < 0.05


def test_the_theorems_form_of_case_3_is_the_formula_of_abg2011(rng):
    motion = Brownian.from_shocks(rng.standard_normal((1, 50_000)))
    W = motion.path[0]
    r = np.linspace(0, 1, len(W))
    W = W + (6 * r - 4) * W.mean() + (6 - 12 * r) * (r * W).mean()
    powers = (3, 5, 7)
    v = np.array([W[-1] ** (n + 1) / (n + 1) - n / 2 * np.mean(W ** (n - 1)) for n in powers])
    Q = np.array([[np.mean(W ** (m + n)) for m in powers] for n in powers])
    expected = v @ np.linalg.inv(Q) @ v / 3
    assert qem_limit.theorem_form(motion, case=3)[0] == pytest.approx(expected, rel=0.01)
