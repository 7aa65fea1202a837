"""Each of the two limits on how far runs may disagree, at its edge."""

import math

import pytest

from nlroot.replication.judging.agreement import agreement


def run(distances):
    """Its cells lie this many standard errors from those of a run with none."""
    shared = {"paper": "p", "table": "t", "reading": "described", "published": "0.5"}
    errors = {"std_error": "0.01", "replications": "2500", "failed": "0"}
    return [
        shared | errors | {"cell": str(i), "reproduced": str(0.5 + 0.01 * math.sqrt(2) * distance)}
        for i, distance in enumerate(distances)
    ]


@pytest.mark.parametrize(
    ("count", "distance", "holds"),
    [(400, 2.9, True), (20, 3.1, True), (21, 3.1, False), (1, 4.6, True), (1, 4.8, False)],
)
def test_a_twentieth_may_be_large_and_none_beyond_bonferronis_limit(count, distance, holds):
    assert agreement(run([distance] * count + [0] * (400 - count)), run([0] * 400)).holds == holds


def row(reproduced, **fields):
    """Returns a row of a cell that is not simulated, unless the fields give it an error."""
    names = {"paper": "p", "table": "t", "cell": "T=50", "reading": "described"}
    blank = dict.fromkeys(("published", "std_error", "replications", "failed"), "")
    return names | blank | {"reproduced": str(reproduced)} | fields


def distance_between(ours, theirs):
    (pair,) = agreement([ours], [theirs]).pairs
    return pair.distance


@pytest.mark.parametrize(
    ("cell", "ours", "theirs", "expected"),
    [
        ("T=50", 100, 100.009, 0),
        ("T=50", 100, 100.011, math.inf),
        ("quantity=std_error", 100, 100.9, 0),
        ("quantity=std_error", 100, 101.1, math.inf),
        ("T=50", 0, 0.9e-6, 0),
        ("T=50", 0, 1.1e-6, math.inf),
    ],
)
def test_a_cell_that_is_not_simulated_may_differ_only_by_arithmetic(cell, ours, theirs, expected):
    assert distance_between(row(ours, cell=cell), row(theirs, cell=cell)) == expected


def test_the_gap_is_measured_by_the_larger_spread_of_the_usable_replications():
    short = row(0.5, std_error="0.01", replications="150", failed="50")
    long = row(0.6, std_error="0.02", replications="400")
    expected = 0.1 / (0.4 * math.sqrt(1 / 100 + 1 / 400))
    assert distance_between(short, long) == pytest.approx(expected)
    assert distance_between(long, short) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("published", "theirs", "expected"),
    [("12", 13, 0), ("12", 14, math.inf), ("12.0", 13, math.inf)],
)
def test_whole_months_may_differ_by_one(published, theirs, expected):
    fields = {"published": published, "std_error": "0.0", "replications": "100"}
    assert distance_between(row(12, **fields), row(theirs, **fields)) == expected


@pytest.mark.parametrize(("third", "holds"), [(0, True), (3.1, False)])
def test_two_gaps_may_be_large_however_few_the_cells(third, holds):
    found = agreement(run([3.1, 3.2, third, 0, 0]), run([0] * 6))
    assert found.holds == holds
    assert found.large[0].ours["cell"] == "1"
    assert found.one_sided == 1
