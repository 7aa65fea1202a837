"""A twin removes the advantage that a test has from rejecting too often."""

import pytest
from exhibit_runs import computed
from scipy.stats import norm

from nlroot.core.processes.linear import RandomWalk
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates
from nlroot.replication.papers.common.size_adjusted import size_adjusted

RULES = [RejectionRule({"test": test}, test, 0, "upper") for test in ("sharp", "blind")]


def under_null(paths):
    """Returns two statistics whose spread grows with T, so that each T needs its own null."""
    return {"sharp": paths[:, -1], "blind": paths[:, -1] + 100}


def shifted(paths):
    return {"sharp": paths[:, -1] + 10, "blind": paths[:, -1] + 100}


def experiment(name, measure):
    section = Section(name, {"replications": 20_000, "T": [25, 100]})
    return section.experiment(section.grid("T"), lambda T: SeriesDesign(RandomWalk(), T, measure))


def test_each_test_has_its_own_critical_value_at_each_length(tmp_path):
    layout = Layout(("T",), ("test",))
    powers = experiment("p.power", shifted)
    table = Table("table1", "Power", compute=rejection_rates, layout=layout, experiments=(powers,))
    null = experiment("p.null", under_null)
    twin, gains = size_adjusted(table, null, RULES, pairs=[("sharp", "blind")], note="")
    expected = [norm.cdf(10 / T**0.5 - norm.ppf(0.95)) for T in (25, 100)]

    values = [cell.value for cell in computed(twin, tmp_path)]
    assert values == pytest.approx([expected[0], 0.05, expected[1], 0.05], abs=0.025)
    first, second = computed(gains, tmp_path)
    assert first.keys == {"T": 25, "test": "sharp", "rival": "blind"}
    assert first.value == pytest.approx(100 * (values[0] - values[1]))
    assert second.value == pytest.approx(100 * (values[2] - values[3]))
    assert (twin.name, gains.name) == ("table1_size_adjusted", "table1_gain")
