"""The counts of the scorecard, and those of a run's closing lines."""

from collections import Counter

import pytest

from nlroot.replication.judging.tally import Tally
from nlroot.replication.report.scores import REAL_DATA, SIMULATED, UNIT_ROOT_DECISIONS
from nlroot.replication.report.terminal_counts import claim_counts, scale_statement, verdict_counts


def compared(table, verdict, reading="described", note=""):
    return {"paper": "p", "table": table, "reading": reading, "verdict": verdict, "note": note}


def fields(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_verdicts_are_counted_by_table_and_reading():
    rows = [
        compared("table1", "match"),
        compared("table1", "differs"),
        compared("table1", "match", reading="reconstructed"),
        compared("table1", "match"),
        compared("table2", "no_data"),
    ]
    assert fields(verdict_counts(rows)) == [
        "paper table reading cells match close differs unreadable undefined given no_data",
        "p table1 described 3 2 . 1 . . . .",
        "p table1 reconstructed 1 1 . . . . . .",
        "p table2 described 1 . . . . . . 1",
    ]


def test_a_match_on_fallback_data_is_counted_apart():
    rows = [compared("table1", "match", note="fallback on other data"), compared("table1", "close")]
    heading, counts = fields(verdict_counts(rows))
    assert heading.endswith("no_data fallback")
    assert counts == "p table1 described 2 . 1 . . . . . 1"


def test_claims_are_counted_by_paper_in_aligned_columns():
    verdicts = [("one", "holds"), ("two", "cannot_tell"), ("one", "fails"), ("one", "holds")]
    rows = [{"paper": paper, "verdict": verdict} for paper, verdict in verdicts]
    assert claim_counts(rows).splitlines() == [
        "paper  holds  holds_in_part  fails  cannot_tell",
        "one        2              .      1            .",
        "two        .              .      .            1",
    ]


@pytest.mark.parametrize(("scale", "warns"), [(0.02, True), (1, False), (3, False)])
def test_only_a_reduced_run_is_said_to_prove_less(scale, warns):
    statement = scale_statement(scale)
    assert statement.startswith(f"Scale {scale}: ")
    assert ("prove less" in statement) == warns


@pytest.mark.parametrize(("still", "entry"), [(9, "45% (a weak check)"), (7, "35%")])
def test_a_score_is_blunt_if_four_fifths_of_its_matches_survive_a_false_print(still, entry):
    counts = Tally(Counter(better=5, falsified=still), Counter(better=10, falsified=20))
    assert SIMULATED.entry(counts, "falsified") == entry
    assert SIMULATED.entry(counts, "better") == "5/10 (50%)"


def test_a_score_applies_only_where_it_has_something_to_count():
    counts = Tally(Counter(), Counter(data=2))
    assert REAL_DATA.applies(counts)
    assert not SIMULATED.applies(counts)
    assert not UNIT_ROOT_DECISIONS.applies(counts)
