"""The causes found for the empirical tables: each formula, and what the real data give."""

import numpy as np
import pytest
import reference
from comparison_rows import values
from exhibit_runs import compared, computed, declared

from nlroot import fit, simulate
from nlroot.replication.papers.bbc2010.departures import lml_as_run
from nlroot.replication.papers.bbc2010.estimates import fit_as_in_paper


def test_lml_as_run_is_the_sandwich_not_inverted():
    y = simulate("ar", 200, psi=0.9)
    change, level, lagged = reference.pieces(y, 1)
    columns = [np.ones_like(level), *lagged, level, level**2, level**3]
    errors = reference.ols(change, columns[:3]).resid
    x = np.column_stack(columns)
    m = x.T @ errors
    a = np.linalg.inv(x.T @ x)
    s = x.T @ (errors[:, None] ** 2 * x)
    expected = m @ a @ s @ a @ m / np.mean(errors**2) ** 2
    assert [lml_as_run(y), lml_as_run(1e4 * y + 7)] == pytest.approx([expected] * 2, 1e-7)


def test_lml_as_run_is_oversized_where_the_variance_grows(tmp_path):
    cells = computed(
        declared("bbc2010", table6_size={"growth": [0.03]})["table6_size"], tmp_path, 0.1
    )
    sizes = {cell.keys["form"]: cell.value for cell in cells}
    assert sizes["robust"] < 12 < 25 < sizes["as_run"]


def test_the_papers_search_is_local_and_the_librarys_global():
    series = [simulate("ar", 200, psi=0.95, seed=seed) for seed in range(4)]
    gains = [fit_as_in_paper(y).sigma / fit(y, "mrlstar", trend="n", order=2).sigma for y in series]
    assert min(gains) > 1 - 1e-9
    assert max(gains) > 1 + 1e-4


def test_short_windows_make_kpss_reject(downloads, tmp_path):
    rows = compared("bbc2010", "table5", tmp_path, downloads=downloads)
    described, reconstructed = (
        np.sum(np.array(values(rows, reading, test="kpss")) > 0.463)
        for reading in ("described", "reconstructed")
    )
    assert described <= 2
    assert reconstructed >= 25
