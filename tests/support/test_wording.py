"""The phrases that messages share."""

import pytest

from nlroot.support.wording import listed


@pytest.mark.parametrize(
    ("count", "text"), [(0, ""), (2, "0, 1"), (3, "0, 1 and 1 more"), (1002, "0, 1 and 1,000 more")]
)
def test_items_beyond_the_first_few_are_only_counted(count, text):
    assert listed(iter(range(count)), 2) == text


def test_a_dozen_items_are_named_by_default():
    assert listed(range(1, 15)).endswith("11, 12 and 2 more")
