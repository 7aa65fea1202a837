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
