import pytest

from nlroot import NlrootError
from nlroot.datasets.areas import find_area


def test_an_unknown_country_gets_a_suggestion():
    with pytest.raises(NlrootError, match=r"did you mean germany\?"):
        find_area("Germny", "countries")
