from nlroot.datasets import parity, rates


def test_the_fallback_panel_moves_with_the_downloads(downloads):
    prices = [rates.quarterly_cpi(downloads, country) for country in ("germany", "us")]
    downloaded = rates.real_exchange_rate(rates.quarterly_rate(downloads, "germany"), *prices)
    assert parity.real_exchange_rate("germany").corr(downloaded) > 0.95
