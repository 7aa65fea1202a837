import pytest

import nlroot


def test_a_call_beyond_the_limits_is_refused(rng):
    y = rng.normal(size=100).cumsum()
    for call in (
        lambda: nlroot.unit_root_test(y, "kss", replications=10**9),
        lambda: nlroot.estar_vs_markov_test(y, replications=10**9),
        lambda: nlroot.simulate("random_walk", 10**9),
        lambda: nlroot.fit(y, "ar").forecast(10**9),
    ):
        with pytest.raises(nlroot.NlrootError, match="allowed"):
            call()
