import numpy as np
import pytest
from comparison_rows import values
from exhibit_runs import compared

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


def test_the_described_detector(rng):
    y = rng.standard_normal(120)
    sigma = np.sqrt(np.mean(y[:40] ** 2))
    expected = [
        abs(y[k - 20 : k].sum() - y[:40].sum() / 2) / sigma / 40**0.5 for k in range(41, 121)
    ]
    np.testing.assert_allclose(procedures.detector("described", y[None], 40, 0.5)[0], expected)


@pytest.mark.parametrize(
    ("reading", "shape", "at_2", "at_5"),
    [
        ("described", "b3", 2, 5 * np.log(np.log(5))),
        ("described", "b5", 1, np.log(np.log(5))),
        ("described", "b6", 2, np.log(np.log(5))),
        ("described", "leisch", 1, np.log(5)),
        ("reconstructed", "b3", 2, 5 * np.log(5)),
        ("reconstructed", "b5", 1, np.log(5)),
        ("reconstructed", "b6", 2, np.e),
        ("reconstructed", "leisch", 1, np.log(4)),
    ],
)
def test_half_the_squared_boundary_on_either_side_of_e(reading, shape, at_2, at_5):
    # After a history of 10, the 10th monitored value has t = 2 and the 40th has t = 5.
    q = procedures.boundary(reading, shape, 10, 40)
    assert q[[9, 39]] ** 2 / 2 == pytest.approx([at_2, at_5])


@pytest.mark.parametrize(
    ("reading", "monitored", "date"), [("described", 1250, 1050), ("reconstructed", 1500, 1300)]
)
def test_the_horizon_and_the_break_date(reading, monitored, date):
    assert procedures.monitored_count(reading, T=250, tau=6) == monitored
    # In floating point, 0.7 * 6 * 250 falls just short of 1050.
    assert procedures.break_date(reading, T=250, tau=6, rho=0.7) == date
