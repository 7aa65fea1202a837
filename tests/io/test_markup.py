"""Text and mathematics are kept apart in captions, labels and notes."""

import unicodedata

import pytest

from nlroot.io.markup import GREEK, render, symbol


def test_an_escaped_dollar_is_text():
    assert render(r"us\$ $a$ or $b$", str.upper, "<{}>".format) == "US$ <a> OR <b>"


@pytest.mark.parametrize(
    ("name", "markup"),
    [
        ("phi12", r"$\phi_{12}$"),
        ("theta", r"$\theta$"),
        ("c", "$c$"),
        ("T1", "$T_{1}$"),
        ("philips", "philips"),
        ("US$", r"US\$"),
    ],
)
def test_only_a_letter_with_an_index_becomes_mathematics(name, markup):
    assert symbol(name) == markup


def test_each_greek_letter_has_its_own_name():
    for name, letter in GREEK.items():
        in_unicode = name.upper().replace("LAMBDA", "LAMDA")
        assert unicodedata.name(letter) == f"GREEK SMALL LETTER {in_unicode}"
