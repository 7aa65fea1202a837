"""The critical values behind the marks, which few statistics come near enough to tell."""

import pytest

from nlroot.replication.papers.bbc2010 import nonlinear_tests
from nlroot.replication.papers.kss2003 import application


def test_kss2003_marks_five_per_cent_with_one_star_and_ten_with_two():
    marks = application.marks_by_test()
    assert marks["arch8"] == pytest.approx({"*": 15.507, "**": 13.362}, abs=1e-3)
    assert marks["adf"] == {"*": -2.89, "**": -2.58}
    assert marks["kss"] == {"*": -2.93, "**": -2.66}


def test_bbc2010_tries_the_strictest_of_its_three_marks_first():
    assert list(nonlinear_tests.MARK_LEVELS.items()) == [("**", 0.05), ("*", 0.1), ("-", 0.15)]
