import pytest

from nlroot.replication.papers.common.diagnosis import implied_critical_value


@pytest.mark.parametrize(("tail", "expected"), [("lower", -1.645), ("upper", 1.645)])
def test_a_printed_rate_implies_its_critical_value(rng, tail, expected):
    implied = implied_critical_value(rng.standard_normal(100_000), 5, tail)
    assert implied == pytest.approx(expected, abs=0.02)
