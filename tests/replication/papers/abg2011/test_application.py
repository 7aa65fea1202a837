import numpy as np
from harness import compared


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
