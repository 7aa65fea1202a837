import pytest
from comparison_rows import values
from exhibit_runs import compared


def test_the_reversed_sign_gives_italys_threshold_and_the_printed_order(downloads, tmp_path):
    rows = compared("ks2006", "table5", tmp_path, downloads=downloads)
    assert values(rows, "reconstructed", country="italy", parameter="r1") == [
        pytest.approx(-0.2, abs=0.001)
    ]
    for country in ("germany", "italy", "japan"):
        for reading, lower_is_faster in (("described", False), ("reconstructed", True)):
            (lower,), (upper,) = (
                values(rows, reading, country=country, parameter=name, quantity="estimate")
                for name in ("beta1", "beta2")
            )
            assert (lower < upper) == lower_is_faster
