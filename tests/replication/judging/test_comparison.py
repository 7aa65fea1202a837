import math

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.published import Published
from nlroot.replication.judging.comparison import Comparison, compare


def printed(text, unit, digit, flag="", replications=None):
    return Published(
        {"T": "50"}, text, unit, flag=flag, replications=replications, last_digit=digit
    )


def simulated(value, error, count):
    return Cell(
        {"T": 50},
        value,
        basis="simulated",
        reading="described",
        std_error=error,
        replications=count,
        failed=0,
        full_replications=40_000,
    )


def test_a_rate_takes_both_binomial_errors():
    comparison = Comparison(printed("20.0", "percent", 0.1, "", 400), simulated(27, 1.5, 900))
    assert comparison.tolerance == pytest.approx(3 * 2.5 + 0.05)
    assert comparison.verdict == "match"
    off = Comparison(comparison.published, simulated(28, 1.5, 900))
    assert (off.verdict, off.note) == ("differs", "ours is 8 higher (3.2 standard errors)")


def test_an_unstated_count_is_ours_at_scale_one():
    comparison = Comparison(printed("3.75", "quantile", 0.01), simulated(3.7, 0.2, 400))
    assert comparison.tolerance == pytest.approx(3 * math.hypot(0.2, 0.02) + 0.005)


@pytest.mark.parametrize(
    ("text", "unit", "value", "verdict"),
    [
        ("-2.55", "statistic", -2.555, "match"),
        ("-2.55", "statistic", -2.69, "close"),
        ("-2.55", "statistic", -2.71, "differs"),
        ("40.00", "statistic", 40.03, "match"),
        ("40.00", "statistic", 41.9, "close"),
        ("0.20", "estimate", 0.225, "close"),
        ("0.20", "estimate", 0.24, "differs"),
        ("0.20", "estimate", math.nan, "undefined"),
    ],
)
def test_verdicts_on_real_data(text, unit, value, verdict):
    comparison = Comparison(printed(text, unit, 0.01), Cell({}, value))
    assert comparison.verdict == verdict
    assert bool(comparison.note) == (verdict != "match")


def test_an_unreadable_cell_still_shows_ours():
    row = Comparison(printed("", "rate", 1, "ocr"), simulated(0.4, 0.01, 100)).row()
    assert (row["verdict"], row["reproduced"]) == ("unreadable", 0.4)


def test_a_cell_outside_the_grid_keeps_its_row():
    (comparison,) = compare([printed("1", "rate", 1)], [Cell({"T": 60}, 1.0)])
    assert (comparison.verdict, comparison.note) == ("no_data", "outside the configured grid")


@pytest.mark.parametrize(
    ("value", "verdict"), [(0.0001, "match"), (0.01, "match"), (0.011, "differs")]
)
def test_a_p_value_matches_anywhere_below_a_printed_bound(value, verdict):
    bound = Published({"quantity": "p_value_upper_bound"}, "0.01", "p_value", last_digit=0.01)
    assert Comparison(bound, Cell({}, value)).verdict == verdict


@pytest.mark.parametrize(
    ("value", "verdict"),
    [(40.039, "match"), (40.041, "close"), (41.99, "close"), (42.01, "differs")],
)
def test_a_large_statistic_matches_within_a_thousandth_and_is_close_within_5_per_cent(
    value, verdict
):
    assert Comparison(printed("40.00", "statistic", 0.01), Cell({}, value)).verdict == verdict


@pytest.mark.parametrize(("basis", "verdict"), [("formula", "differs"), ("given", "given")])
def test_only_real_data_can_come_close(basis, verdict):
    ours = Cell({}, 1.1, basis=basis)
    assert Comparison(printed("1.00", "estimate", 0.01), ours).verdict == verdict


def test_a_note_gives_the_gap_then_the_flag_then_our_own_note():
    suspect = Published({}, "2.0", "estimate", flag="suspect", note="out of line", last_digit=0.1)
    assert Comparison(suspect, Cell({}, 1.0, note="a short sample")).note == (
        "ours is 1 lower, on other data than the authors' own; "
        "suspected misprint: out of line; a short sample"
    )
