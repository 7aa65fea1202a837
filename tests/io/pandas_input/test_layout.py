"""Which frames are laid out as files are, and what a MultiIndex gives."""

import numpy as np
import pandas as pd
import pytest

from nlroot.errors import SeriesError
from nlroot.io.pandas_input.layout import laid_out, needs_layout, only_series

YEARS = pd.Index(range(1981, 2001), name="year")
VALUES = np.sin(np.arange(20))
UNKNOWN_PERIODS = [f"{year} Oca" for year in YEARS]


def stacked(**units):
    series = {unit: pd.Series(values, YEARS) for unit, values in units.items()}
    return pd.concat(series, names=["country"]).rename("gdp")


def test_a_panel_is_refused_even_if_only_one_unit_is_usable():
    with_gap = np.where(YEARS == 1990, np.nan, VALUES)
    with pytest.raises(SeriesError, match="series 'gdp' is a panel of USA, GBR; take one"):
        only_series(stacked(GBR=with_gap, USA=VALUES))


def test_the_refusal_names_five_units():
    with pytest.raises(SeriesError, match="a panel of a, b, c, d, e and 1 more;"):
        only_series(stacked(**dict.fromkeys("abcdef", VALUES)))


def test_one_unit_keeps_its_name_and_gets_its_periods():
    series = only_series(stacked(USA=VALUES)[::-1])
    assert (series.name, series.index[0]) == ("gdp", pd.Period("1981"))
    assert series.tolist() == VALUES.tolist()


def test_one_unusable_unit_is_refused_with_its_rows_counted_from_zero():
    with pytest.raises(
        SeriesError, match=r"^series 'gdp': .* rows 0 to 19: the series is constant"
    ):
        only_series(stacked(USA=1.5))


def test_levels_without_dates_are_left_alone():
    series = pd.Series(VALUES, pd.MultiIndex.from_product([list("ab"), list("cdefghijkl")]))
    assert only_series(series) is series


@pytest.mark.parametrize(
    ("index", "columns", "expected"),
    [
        ([0, 1], ["a", "b"], False),
        ([0, 0], ["a", "b"], False),
        ([0, 1], ["a", "Year"], True),
        ([2001, 2002], ["a", "Year"], False),
        ([2001, 2001], ["a", "b"], True),
        (pd.MultiIndex.from_product([["p"], ["q", "r"]]), ["a", "b"], True),
        ([0, 1], [2001, 2002, 2003], True),
        ([0, 1], pd.RangeIndex(2001, 2004), True),
        ([0, 1], pd.RangeIndex(999, 2050), False),
        ([0, 1], UNKNOWN_PERIODS, True),
    ],
)
def test_a_frame_needs_a_layout_if_it_may_be_long_or_wide(index, columns, expected):
    assert needs_layout(pd.DataFrame(1.5, index, columns)) == expected


def test_one_column_of_text_calls_for_a_layout():
    assert needs_layout(pd.DataFrame({"a": [1.5], "b": ["UK"]}))


def test_row_numbers_are_no_series_and_a_point_is_the_decimal_mark():
    texts = [f"{n % 7 + 1},234" for n in range(20)]
    frame = pd.DataFrame({"year": YEARS, "x": texts}, np.arange(20) ** 2)
    contents = laid_out(frame)
    assert list(contents.series) == ["x"]
    assert contents.series["x"].iloc[0] == 1234


def test_levels_are_joined_or_numbered_to_name_a_column():
    frame = pd.DataFrame({("UK", "cpi"): VALUES, ("US", ""): VALUES}, np.cos(np.arange(20)))
    assert list(laid_out(frame).series) == ["level 0", "UK cpi", "US"]


def test_weeks_are_read_by_their_first_days():
    weeks = pd.period_range("2001-01-01", periods=20, freq="W")
    series = laid_out(pd.DataFrame({"when": weeks, "x": VALUES})).series["x"]
    assert series.index[1] == pd.Timestamp("2001-01-08")


def test_a_refusal_speaks_of_the_frame():
    with pytest.raises(SeriesError, match=r"^the frame: column 'date', row 1: 'soon' is not"):
        laid_out(pd.DataFrame({"date": ["2001-01", "soon"], "x": 1.5}))
    with pytest.raises(SeriesError, match=r"^the frame has a header that looks like periods"):
        laid_out(pd.DataFrame(1.5, [0], UNKNOWN_PERIODS))
