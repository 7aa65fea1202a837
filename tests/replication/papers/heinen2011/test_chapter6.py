import numpy as np
import pytest
from comparison_rows import values
from harness import compared

from nlroot.replication.papers.heinen2011.chapter6 import procedures


def test_the_memory_estimates(downloads, tmp_path):
    rows = compared("heinen2011", "text6_4", tmp_path, 0.01, downloads)
    found = {row.published.name: round(row.ours.value, 2) for row in rows}
    assert [found[f"parameter={d};quantity=estimate"] for d in ("d", "d0", "d1")] == [
        0.61,
        0.23,
        0.68,
    ]


def test_the_reconstructed_detector(rng):
    y = rng.standard_normal(120)
    expected = [
        abs(y[max(k - 20, 40) : k].sum() - y[:40].sum() / 2) / y[k - 20 : k].std(ddof=1) / 40**0.5
        for k in range(41, 121)
    ]
    np.testing.assert_allclose(procedures.detector("reconstructed", y[None], 40, 0.5)[0], expected)


def test_the_cusum_of_the_price_level_is_the_printed_one(downloads, tmp_path):
    rows = compared("heinen2011", "text6_4", tmp_path, 0.002, downloads)
    assert values(rows, "reconstructed", test="cusum_sq") == [pytest.approx(0.0373, abs=5e-5), 107]
