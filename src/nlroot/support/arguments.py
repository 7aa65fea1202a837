"""Checking the plain arguments of the public functions."""

from collections.abc import Collection, Mapping
from numbers import Integral, Real
from typing import Any

from nlroot.errors import require


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    require(whole and value >= least, name, value, f"a whole number, {least} or more")
    require(most is None or value <= most, name, value, f"at most {most or 0:,}")
    return int(value)


def confidence(level: Any) -> float:
    usable = isinstance(level, Real) and 0.5 <= float(level) <= 0.99
    require(usable, "level", level, "a confidence level from 0.5 to 0.99")
    return float(level)


def choice(
    name: str, value: Any, allowed: Collection[str], spellings: Mapping[str, str] | None = None
) -> str:
    """One of `allowed`, given in any letter case or in another of its `spellings`."""
    text = value.strip().lower() if isinstance(value, str) else ""
    text = (spellings or {}).get(text, text)
    require(text in allowed, name, value, ", ".join(allowed))
    return text
