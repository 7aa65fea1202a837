"""A cell's keys as plain words, for the evidence on a claim or a finding."""

import string
from collections.abc import Mapping

from nlroot.datasets.countries import COUNTRIES
from nlroot.io.markup import GREEK
from nlroot.support.csv_files import is_number


def place_name(keys: Mapping[str, str]) -> str:
    """Return a cell's keys as plain words, such as "Japan, φ1 −0.5, kss"."""
    return ", ".join(_key_in_words(key, value) for key, value in keys.items())


def _key_in_words(key: str, value: str) -> str:
    """Return a number with its key before it, or a name alone."""
    if is_number(value):
        number = value.replace("-", "−")
        return f"{_spelt_out(key)} {number}"
    if value in COUNTRIES:
        return COUNTRIES[value].name
    if key == "test":
        return value  # as it is typed, even where it is named after a Greek letter
    return _spelt_out(value)


def _spelt_out(name: str) -> str:
    """Return `phi1` as "φ1", and `burn_in` as "burn in"."""
    letter = name.rstrip(string.digits)
    if letter in GREEK:
        return GREEK[letter] + name.removeprefix(letter)
    return name.replace("_", " ")
