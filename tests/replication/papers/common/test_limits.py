"""The table that checks a limit, on Dickey and Fuller's, which is known to be right."""

import numpy as np
import pytest
from exhibit_runs import computed
from scipy.signal import detrend

from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import df
from nlroot.errors import ConfigError
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.theorems import has_limit
from nlroot.replication.extensions import convergence
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.judging.lookup import our_numbers
from nlroot.replication.papers.common.brownian import Brownian, integral, walk
from nlroot.replication.papers.common.limits import Limit, limit_table, pooled
from nlroot.replication.papers.common.settings import Section


def statistic(shocks):
    return df(Sample(walk(shocks)))


def right(W):
    return (W.end**2 - 1) / 2 / np.sqrt(integral(W.values**2))


def wrong(W):
    return (W.end**2 - 0.8) / 2 / np.sqrt(integral(W.values**2))


PARTS = {
    "true": Limit(statistic, right, control=wrong, tail="lower"),
    "false": Limit(statistic, wrong, control=wrong, corrected=right, tail="lower"),
}


def declare(**changes):
    section = Section("p.theorem1", {"replications": 4000, "T": [300, 25], "steps": 800} | changes)
    return limit_table("theorem1", "A limit", section, PARTS, note="")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("limits")


@pytest.fixture(scope="module")
def numbers(folder):
    return Numbers({"t": our_numbers("t", computed(declare(), folder), [])})


def test_the_right_limit_passes_and_a_wrong_one_fails(numbers):
    assert verdict_on([has_limit(numbers, "t", part="true")]) == "holds"
    refuted = has_limit(numbers, "t", part="false")
    assert verdict_on([refuted]) == "fails"
    assert refuted.remark.startswith("Our corrected formula is seen to pass")
    assert "is seen to fail in 2 of 2 cases" in has_limit(numbers, "t").remark


@pytest.mark.parametrize("formula", ["printed", "statistic"])
def test_the_five_per_cent_point_is_fullers(numbers, formula):
    point = numbers.one("t", part="true", formula=formula, quantity="critical_value")
    assert point.value == pytest.approx(-1.95, abs=0.1)


def test_the_figure_draws_the_largest_gap_of_the_parts(numbers, folder):
    (figure,) = convergence.declare({"p": [declare()]})
    printed, *others = computed(figure, folder)
    gaps = numbers.all("t", part="false", formula="printed", quantity="gap")
    assert list(printed["value"]) == [gap.value for gap in gaps]
    assert list(printed["T"]) == [25, 300]
    assert [line["formula"][0] for line in others] == ["control", "corrected"]
    assert figure.picture.labels["p.theorem1"] == "p, Theorem 1"


def test_pooled_shocks_are_standard_normal_where_the_lengths_do_not_divide():
    weights = pooled(np.eye(10), 4)
    assert weights.T @ weights == pytest.approx(np.eye(4))


@pytest.mark.parametrize(("case", "kind"), [(2, "constant"), (3, "linear")])
def test_a_motion_is_adjusted_by_least_squares(rng, case, kind):
    W = Brownian.from_shocks(rng.standard_normal((3, 50)))
    assert W.in_case(case).path == pytest.approx(detrend(W.path, type=kind))


def test_itos_integral_takes_the_integrand_before_each_step(rng):
    shocks = rng.standard_normal((3, 50))
    W = Brownian.from_shocks(shocks)
    assert W.ito(W.values) == pytest.approx((W.end**2 - np.mean(shocks**2, axis=1)) / 2)


def test_a_grid_coarser_than_the_largest_sample_is_refused():
    with pytest.raises(ConfigError, match=r"p\.theorem1\.steps = 200 .* largest T, 300"):
        declare(steps=200)
