"""The edges of a sample, and of the periods that are aggregated."""

import pandas as pd
import pytest

from nlroot.errors import ParameterError, SeriesError
from nlroot.io.dates.sampling import Sampling


@pytest.mark.parametrize(
    ("start", "end", "first", "last"),
    [
        (2001, 2001, "2001-01-01", "2001-12-31"),
        ("2001Q2", "2001-05", "2001-04-01", "2001-05-31"),
        ("2001-02-03", "2001-02-05", "2001-02-03", "2001-02-05"),
    ],
)
def test_a_sample_includes_all_of_its_first_and_last_period(start, end, first, last):
    days = pd.date_range("2000-12-01", "2002-02-01")
    inside = Sampling(start, end).within(days.to_numpy())
    assert list(days[inside]) == list(pd.date_range(first, last))


def test_a_bound_with_slashes_is_refused():
    with pytest.raises(ParameterError, match="a date or period such as"):
        Sampling(start="31/01/2001")


@pytest.mark.parametrize(
    ("first", "last", "months"),
    [("2001-01-07", "2001-03-25", [1, 2, 3]), ("2001-01-08", "2001-03-24", [2])],
)
def test_days_cover_a_month_if_they_come_within_six_of_its_ends(first, last, months):
    days = pd.Series(1.0, pd.date_range(first, last))
    assert Sampling(frequency="m").aggregated(days).index.month.tolist() == months


def test_aggregation_fills_in_no_period():
    quarters = pd.Series(1.0, pd.period_range("2001Q1", periods=8, freq="Q"))
    with pytest.raises(SeriesError, match="less frequent than monthly"):
        Sampling(frequency="monthly").aggregated(quarters)
    days = pd.Series(1.0, pd.to_datetime(["2001-01-02", "2001-03-30"]))
    with pytest.raises(SeriesError, match="no value in 2001-02"):
        Sampling(frequency="monthly").aggregated(days)


@pytest.mark.parametrize(
    ("word", "synonyms"),
    [("monthly", "M month"), ("quarterly", "q Quarter"), ("annual", "A y year yearly")],
)
def test_a_frequency_has_other_names(word, synonyms):
    for synonym in synonyms.split():
        note = Sampling(frequency=synonym, aggregate="last").note
        assert note == f"the series are {word} last values, of whole periods"


@pytest.mark.parametrize(
    ("start", "end", "problem"),
    [(2002, 2001, "one after start"), (None, 7, "end = 7"), (36526, None, "start = 36526")],
)
def test_a_sample_runs_forward_between_dates(start, end, problem):
    with pytest.raises(ParameterError, match=problem):
        Sampling(start, end)


def test_plain_numbers_cannot_be_cut_at_a_date():
    with pytest.raises(SeriesError, match="no dates to take a sample by"):
        Sampling(start=2001).within(pd.RangeIndex(3).to_numpy())
