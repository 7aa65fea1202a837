import pandas as pd
import pytest
from panels import LAYOUTS, NAMES, panel

from nlroot import unit_root_tests
from nlroot.errors import SeriesError
from nlroot.io.pandas_input.frames import contents_of

QUICK = {"lags": 1, "replications": 99}


@pytest.mark.parametrize("frequency", "MQY")
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_data_frame_in_any_layout(rng, layout, frequency):
    frame = panel(frequency)
    table = LAYOUTS[layout](frame, rng)
    expected = unit_root_tests(frame, "kss", **QUICK).set_index("series")["statistic"]
    levels = [name for name in ("date", "country", "c") if name in table]
    for given in (table, table.set_index(levels), table.set_index(levels[0])):
        found = unit_root_tests(given, "kss", **QUICK).set_index("series")["statistic"]
        pd.testing.assert_series_equal(found.sort_index(), expected)


def test_a_frames_unusable_column_is_skipped_with_a_warning():
    with pytest.warns(UserWarning, match="skipped series 'flat' is constant"):
        results = unit_root_tests(panel("M").assign(flat=1.0), "kss", **QUICK)
    assert list(results["series"]) == NAMES


def test_a_series_is_a_frame_of_one_column():
    (series,) = contents_of(panel("M")["Erewhon"]).series.values()
    assert series.name == "Erewhon"


def test_two_columns_may_have_one_name():
    frame = panel("M").set_axis(["a", "a", "b"], axis=1)
    assert [series.name for series in contents_of(frame).series.values()] == ["a", "a", "b"]


@pytest.mark.parametrize("name", ["Year", "DATE", "time", "period", "quarter", "month"])
def test_a_column_named_as_time_is_no_series(name):
    contents = contents_of(panel("M").rename(columns={"Erewhon": name}))
    assert contents.skipped == {name: f"column '{name}', which tells the time"}
    assert len(contents.series) == 2


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([1.5, 2.5], "a DataFrame with one series a column is needed"),
        (pd.DataFrame({"a": []}), "a DataFrame with one series a column is needed"),
        (pd.DataFrame({"a": ["p", "q"]}), "the frame has no column of numbers"),
        (pd.DataFrame(1.5, range(20), list("abcd")), "'b' is constant; series 'c' is constant$"),
    ],
)
def test_a_frame_without_a_usable_series_is_refused(data, message):
    with pytest.raises(SeriesError, match=message):
        contents_of(data)
