"""Compares a transcript with its pin, allowing only for what differs between processors.

What follows a bar on a line is text that users read. A number in it may be off by one in its last
printed digit. All other numbers are held to a relative tolerance, and whole numbers and words must
be the same. A line that starts with a tilde is held only to the error of a simulation.
"""

import re
from decimal import Decimal
from itertools import zip_longest

ARITHMETIC = 1e-6
SEARCH = 1e-4
"""A search ends at a slightly different point on another processor."""
SMALLEST_SCALE = 1e-3
"""Numbers nearer to zero, such as the difference of two equal sums, are judged on this scale."""
DRAWS = 0.05
"""For lines with a tilde. It is a share of the number, or of the series' errors if that is more."""
SIZE_OF_ERRORS = 1.0

_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]\d+)?)")


def differences(found, pinned, tolerance):
    """Return a description of each line of `found` that disagrees with `pinned`."""
    described = []
    pairs = zip_longest(found.split("\n"), pinned.split("\n"), fillvalue="(no such line)")
    for number, (line, pin) in enumerate(pairs, start=1):
        if not lines_agree(line, pin, tolerance):
            described.append(f"line {number}\n  pinned: {pin}\n  found:  {line}")
    return described


def lines_agree(line, pin, tolerance):
    scale = SMALLEST_SCALE
    if pin.startswith("~"):
        tolerance = DRAWS
        scale = SIZE_OF_ERRORS
    values, bar, text = line.partition("|")
    pinned_values, pinned_bar, pinned_text = pin.partition("|")
    return (
        bar == pinned_bar
        and _parts_agree(values, pinned_values, tolerance, scale, rounded=False)
        and _parts_agree(text, pinned_text, tolerance, scale, rounded=True)
    )


def _parts_agree(found, pinned, tolerance, scale, rounded):
    # Splitting leaves the words at the even places and the numbers at the odd ones.
    pieces = _NUMBER.split(found)
    pinned_pieces = _NUMBER.split(pinned)
    if pieces[::2] != pinned_pieces[::2]:
        return False
    numbers = zip(pieces[1::2], pinned_pieces[1::2], strict=True)
    return all(_numbers_agree(number, pin, tolerance, scale, rounded) for number, pin in numbers)


def _numbers_agree(found, pinned, tolerance, scale, rounded):
    if found == pinned:
        return True
    if found.lstrip("-").isdigit() and pinned.lstrip("-").isdigit():
        return False
    gap = abs(Decimal(found) - Decimal(pinned))
    if gap == 0:
        # The same number is printed in another way. Only the sign of a zero is a matter of chance.
        return found.lstrip("-") == pinned.lstrip("-")
    if gap <= tolerance * max(abs(float(pinned)), scale):
        return True
    return rounded and gap <= min(_last_digit(found), _last_digit(pinned))


def _last_digit(number):
    return Decimal(10) ** Decimal(number).as_tuple().exponent
