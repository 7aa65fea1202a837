import pandas as pd
import pytest
from panels import LAYOUTS, NAMES, panel

from nlroot import unit_root_tests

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
