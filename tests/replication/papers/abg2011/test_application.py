import numpy as np
import pytest
import reference
from exhibit_runs import compared, declared

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.abg2011 import departures, rejections


def test_the_nominal_euro_rates_reproduce_and_the_real_ones_do_not(downloads, tmp_path):
    both = compared("abg2011", "text6_3", tmp_path, downloads=downloads)
    assert not [r for r in both if r.ours.reading == "described" and r.verdict == "match"]
    rows = [r for r in both if r.ours.reading == "reconstructed"]
    gaps = [
        r.gap
        for r in rows
        if r.published.keys["test"] != "tau" and "south_africa" not in r.published.name
    ]
    assert len(gaps) == 11
    assert np.abs(gaps).max() < 0.005


def test_the_overall_f_tests_the_lagged_difference_too(rng):
    y = rng.standard_normal(80).cumsum()
    change, level, lagged = reference.pieces(reference.adjust(y, "c"), 1)
    expected = reference.wald(change, [], [level**2, level**3, *lagged]) / 3
    assert departures.overall_f(Sample(y, "c", 1), range(2, 4)) == pytest.approx(expected)


def test_a_rate_against_the_euro_is_decided_in_its_own_case():
    critical = declared("abg2011")["text6_3"].decisions.critical
    keys = ("1", "2", "canada", "uk", "south_africa")
    assert [critical[f"kss/{key}"] for key in keys] == [-2.22, -2.93, -2.93, -3.4, -3.4]


def test_the_rejections_have_the_levels_and_cases_of_the_text(downloads):
    found = {rejection.label: rejection for rejection in rejections.rejected(downloads)}
    effective = found["Euro area, effective rate, de-meaned"]
    assert (effective.trend, effective.lags, len(effective.series)) == ("c", (1,), 373)
    assert effective.levels == {"qem": 0.05, "w_nl": 0.05, "f_nl": 0.05}
    assert found["Germany, dollar rate, raw"].levels == {"qem": 0.05, "kss": 0.05, "f_nl": 0.1}
    british = found["United Kingdom, euro rate, de-trended"]
    assert (british.trend, british.lags, len(british.series)) == ("ct", (), 155)
    assert british.levels == {"w_nl": 0.1, "tau": 0.1, "kss": 0.1}
    assert len(british.onward) > len(british.series)
    assert found["Canada, euro rate, de-meaned"].trend == "c"
