import pandas as pd
import pytest
from exhibit_runs import compared, computed, declared

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.papers.common import empirical


@pytest.mark.parametrize(
    ("paper", "table", "served"),
    [
        ("ks2006", "table5", 70),
        ("bbc2010", "table5", 63),
        ("bbc2010", "table6", 27),
        ("abg2011", "text6_2", 6),
    ],
)
def test_without_downloads_the_panel_serves_as_a_labelled_fallback(paper, table, served, tmp_path):
    rows = [row for row in compared(paper, table, tmp_path) if row.verdict != "no_data"]
    assert len(rows) == served
    assert all("fallback on" in row.note and row.ours.stand_in == "fallback" for row in rows)
    notes = [r.text for r in computed(declared(paper)[table], tmp_path) if not isinstance(r, Cell)]
    assert "no replication of print" in " ".join(notes)


@pytest.mark.parametrize(("size", "mark"), [(3.5, "**"), (3, "*"), (2.5, "*"), (2, ""), (-4, "")])
def test_a_statistic_earns_the_strictest_mark_that_it_passes(size, mark):
    assert empirical.significance(size, {"**": 3, "*": 2}, "upper") == mark
    assert empirical.significance(-size, {"**": -3, "*": -2}, "lower") == mark


def test_the_status_of_a_search_names_each_problem():
    assert empirical.fit_status(True, []) == ""
    assert empirical.fit_status(False, ["r1"]) == "the search did not converge; r1 is at a bound"


@pytest.mark.parametrize(("quarters", "stand_in"), [(36, ""), (35, "substitute")])
def test_a_series_that_lacks_over_a_tenth_of_the_sample_is_a_substitute(quarters, stand_in):
    series = pd.Series(0.0, pd.period_range("1990Q1", periods=quarters, freq="Q"))
    assert empirical.substitute_if_short(series, "1990Q1", "1999Q4") == stand_in


def test_a_plotted_period_starts_at_its_share_of_the_year():
    series = pd.Series([1.0, 2.0], pd.period_range("1990Q4", periods=2, freq="Q"))
    assert list(empirical.tidy_series(series)["year"]) == [1990.75, 1991]
