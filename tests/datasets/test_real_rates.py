"""Real rates against any base, from a few invented months."""

import numpy as np
import pandas as pd
import pytest

from nlroot.datasets.areas import AREAS
from nlroot.datasets.readers import BIS_CPI, FED_AVERAGES, IMF_MONTH_ENDS
from nlroot.datasets.real_rates import Quotes, pinned_files, pinned_quotes, real_rates
from nlroot.errors import DataError

NAN = np.nan


def areas(codes):
    return [AREAS[code] for code in codes.split()]


def monthly(values, start="1990-01"):
    return pd.Series(values, pd.period_range(start, periods=len(values), freq="M"), float).dropna()


def real_yen(rates, prices=None, since="1990-01", **sample):
    """Return the real yen, not in logs, and the notes. By default it equals the nominal yen."""
    rising = np.arange(1.0, len(rates) + 1)
    if prices is None:
        prices = rising
    quotes = Quotes(
        prices={"JP": monthly(prices, since), "US": monthly(rising, since)},
        averages={"JP": monthly(rates, since)},
    )
    frame, notes = real_rates(quotes, areas("JP"), AREAS["US"], **sample)
    return np.exp(frame["japan"]), notes


@pytest.mark.parametrize(
    ("codes", "month_ends"), [("JP US", []), ("JP IS US", [IMF_MONTH_ENDS.file])]
)
def test_month_ends_are_needed_only_if_some_economy_has_no_averages(codes, month_ends):
    assert pinned_files(areas(codes)) == [BIS_CPI.file, FED_AVERAGES.file, *month_ends]


def test_pinned_rates_pass_to_the_euro_in_the_month_of_its_adoption(give):
    for code in ("GR", "IS", "XM", "US"):
        give(BIS_CPI, code, "2000-11", [100])
    give(FED_AVERAGES, "Greece", "2000-12", [300, 310])
    give(FED_AVERAGES, "Euro", "2000-11", [9, 9, 9, 2])
    give(IMF_MONTH_ENDS, "GRD", "2000-12", [320, 99])
    give(IMF_MONTH_ENDS, "EUR", "2000-11", [8, 8, 3, 4])
    give(IMF_MONTH_ENDS, "ISK", "2000-11", [70])

    quotes = pinned_quotes(None, areas("GR IS XM US"))
    assert set(quotes.prices) == {"GR", "IS", "XM", "US"}
    assert set(quotes.averages) == {"GR", "XM"}
    assert quotes.averages["XM"].to_list() == [9, 9, 9, 2]
    assert quotes.averages["GR"].to_list() == [300, 310, 2 * 340.75]
    assert quotes.month_ends["GR"].to_list() == [320, 3 * 340.75, 4 * 340.75]
    assert quotes.month_ends["IS"].to_list() == [70]
    assert pinned_quotes(None, areas("GR US")).month_ends == {}


def test_a_currency_that_the_pinned_files_lack_is_named(give):
    give(BIS_CPI, "IS", "2000-11", [100])
    with pytest.raises(DataError, match="no exchange rate for Iceland"):
        pinned_quotes(None, areas("IS"))


@pytest.mark.parametrize(
    ("pair", "expected", "notes"),
    [
        ("JP US", 11 * 5 / 2, []),
        ("US JP", 1 / 11 * 2 / 5, []),
        ("JP GB", 11 / 13 * 7 / 2, []),
        ("IS US", 19 * 5 / 3, ["Iceland: rates are at the month's end"]),
        ("IS JP", 19 / 17 * 2 / 3, ["Iceland: rates are at the month's end"]),
        ("JP IS", 17 / 19 * 3 / 2, ["Japan: rates are at the month's end"]),
    ],
)
def test_a_pair_has_averages_if_both_currencies_do(pair, expected, notes):
    quotes = Quotes(
        prices={"JP": monthly([2]), "IS": monthly([3]), "US": monthly([5]), "GB": monthly([7])},
        averages={"JP": monthly([11]), "GB": monthly([13])},
        month_ends={"JP": monthly([17]), "IS": monthly([19])},
    )
    area, base = areas(pair)
    frame, found_notes = real_rates(quotes, [area], base)
    assert frame[area.key].to_list() == pytest.approx([np.log(expected)])
    assert frame.index.name == "month"
    assert found_notes == notes


def test_the_sample_starts_in_1973_unless_another_is_asked_for():
    rates = [10, 11, 12, 13]
    real, _ = real_yen(rates, since="1972-11")
    assert real.to_list() == pytest.approx([12, 13])
    real, _ = real_yen(rates, since="1972-11", start="1972-12", end="1973-01")
    assert real.to_list() == pytest.approx([11, 12])


@pytest.mark.parametrize("missing", [NAN, 0, -1])
def test_one_unusable_price_becomes_the_geometric_mean_of_its_neighbours(missing):
    real, notes = real_yen([1, 1, 1], prices=[1, missing, 9])
    assert real.to_list() == pytest.approx([1 / 1, 2 / 3, 3 / 9])
    assert notes == ["Japan: prices for 1990-02 are interpolated"]


def test_a_price_below_one_is_used_as_it_is():
    real, notes = real_yen([1, 1, 1], prices=[0.5, 0.4, 0.6])
    assert (real.to_list(), notes) == (pytest.approx([2, 5, 5]), [])


def test_only_the_samples_interpolated_months_are_noted():
    prices = [1, NAN, 3, NAN, 5, NAN, 7]
    real, notes = real_yen([1] * 7, prices, since="1972-10", end="1973-02")
    assert real.to_list() == pytest.approx([4 / np.sqrt(3 * 5), 1])
    assert notes == ["Japan: prices for 1973-01 are interpolated"]


def test_prices_that_stand_still_in_over_two_months_of_five_are_called_quarterly():
    assert real_yen([1] * 5, prices=[1, 1, 2, 2, 3])[1] == []
    assert real_yen([1] * 6, prices=[1, 1, 1, 2, 2, 3])[1] == [
        "Japan: prices seldom change, as if quarterly; use quarterly means"
    ]


@pytest.mark.parametrize(
    ("rates", "kept", "months"),
    [
        ([1, 5.1, 6, 7], [5.1, 6, 7], "1990-02 to 1990-04"),
        ([7, 6, 5.1, 1], [7, 6, 5.1], "1990-01 to 1990-03"),
        ([1, NAN, 2, 3, NAN, 4], [2, 3], "1990-03 to 1990-04"),
    ],
)
def test_the_longest_stretch_without_a_gap_or_a_fivefold_move_is_kept(rates, kept, months):
    real, notes = real_yen(rates)
    assert real.to_list() == pytest.approx(kept)
    assert notes == [f"Japan: the data have gaps or breaks, so only {months} is given"]


def test_a_smaller_move_is_no_break():
    real, notes = real_yen([1, 4.9, 1])
    assert (len(real), notes) == (3, [])


@pytest.mark.parametrize("prices", [[0, 0], [NAN, NAN, 1]])
def test_an_economy_with_no_prices_in_the_sample_is_named(prices):
    with pytest.raises(DataError, match="no prices and rates for both Japan and the base"):
        real_yen([1, 2], prices)
