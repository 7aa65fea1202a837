"""Checking the plain arguments of the public functions."""

from collections.abc import Collection, Mapping
from numbers import Integral, Real
from typing import Any

from nlroot.errors import require


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    """Return the argument as an int, if it is a whole number within these bounds."""
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    require(whole and value >= least, name, value, f"a whole number, {least} or more")
    if most is not None:
        require(value <= most, name, value, f"at most {most:,}")
    return int(value)


def confidence(level: Any) -> float:
    """Return the argument as a float, if it is a usable confidence level."""
    usable = isinstance(level, Real) and 0.5 <= float(level) <= 0.99
    require(usable, "level", level, "a confidence level from 0.5 to 0.99")
    return float(level)


def choice(
    name: str, value: Any, allowed: Collection[str], spellings: Mapping[str, str] | None = None
) -> str:
    """Return the one of `allowed` that is meant, in any letter case or in another spelling."""
    text = value.strip().lower() if isinstance(value, str) else ""
    if spellings and text in spellings:
        text = spellings[text]
    require(text in allowed, name, value, ", ".join(allowed))
    return text
