import pytest
import reference

from nlroot.core.statistics.catalogue import TESTS, chosen_tests, find_test, find_tests
from nlroot.core.statistics.sample import Sample


@pytest.mark.parametrize("name", [name for name, test in TESTS.items() if test.searches])
def test_a_wide_grid_equals_its_reference(rng, name):
    y = rng.standard_normal(110).cumsum()
    (wide,) = find_test(name, "wide").statistic(Sample(y, "c", 1))
    assert wide == pytest.approx(getattr(reference, name)(y, "c", 1, trim=0.01), rel=1e-7)


def test_tests_are_chosen_in_order_and_once_each():
    assert chosen_tests("KSS, wsup,adfuller,kss") == ("kss", "w_sup", "adf")
    others = [name for name in TESTS if name != "qem"]
    assert chosen_tests(["qem", "All"]) == ("qem", *others)


def test_a_wide_grid_applies_to_the_tests_that_search_and_needs_one_of_them():
    tests = find_tests(["f_star", "w_sup"], "Wide")
    assert tests["f_star"] is TESTS["qem"]
    assert tests["w_sup"] != TESTS["w_sup"]
    # Simulated nulls are kept by their statistic, so it must be the same one each time.
    assert tests["w_sup"].statistic is find_test("w_sup", "wide").statistic
    assert find_tests(["adf"], "Paper") == {"adf": TESTS["adf"]}


def test_an_empty_list_of_tests_is_refused():
    with pytest.raises(ValueError, match="one or more tests"):
        chosen_tests([])
