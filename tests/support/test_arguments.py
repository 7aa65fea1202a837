"""The checks of plain arguments, at their bounds."""

import math
import pickle

import numpy as np
import pytest

from nlroot.errors import ParameterError
from nlroot.support.arguments import choice, confidence, whole_number


@pytest.mark.parametrize("value", [2, 1000, np.int64(5)])
def test_a_whole_number_within_its_bounds_comes_back_as_an_int(value):
    checked = whole_number("lags", value, 2, 1000)
    assert checked == value
    assert type(checked) is int


@pytest.mark.parametrize("value", [0, True, 3.0, "3", None])
def test_anything_but_a_large_enough_whole_number_is_refused(value):
    with pytest.raises(ParameterError) as refusal:
        whole_number("lags", value, 1)
    allowed = "a whole number, 1 or more"
    assert str(refusal.value) == f"lags = {value!r} is not admissible; allowed: {allowed}"


@pytest.mark.parametrize(("most", "shown"), [(0, "0"), (1000, "1,000")])
def test_a_number_above_the_upper_bound_is_refused(most, shown):
    with pytest.raises(ParameterError, match=f"lags = {most + 1} .* at most {shown}$"):
        whole_number("lags", most + 1, 0, most)


@pytest.mark.parametrize("level", [0.5, 0.99, np.float32(0.75)])
def test_a_confidence_level_comes_back_as_a_float(level):
    assert confidence(level) == level
    assert type(confidence(level)) is float


@pytest.mark.parametrize("level", [0.499, 0.991, 95, "0.9", None, math.nan])
def test_an_unusable_confidence_level_is_refused(level):
    with pytest.raises(ParameterError, match=r"^level = .* from 0\.5 to 0\.99"):
        confidence(level)


@pytest.mark.parametrize(("given", "meant"), [("c", "c"), (" CT ", "ct"), ("Trend", "ct")])
def test_a_choice_may_have_any_case_blanks_or_another_spelling(given, meant):
    assert choice("trend", given, ("c", "ct"), {"trend": "ct"}) == meant


@pytest.mark.parametrize("given", [" T", 1, None])
def test_a_refused_choice_is_quoted_as_given_even_in_another_process(given):
    with pytest.raises(ParameterError) as refusal:
        choice("trend", given, ("c", "1", "none"))
    error = pickle.loads(pickle.dumps(refusal.value))
    assert (error.name, error.value, error.allowed) == ("trend", given, "c, 1, none")
