"""Elementary functions that vectorise. The C library's are calls, which keep a loop scalar.

Each function reduces its argument to a short range, sums a Taylor series there, and undoes the
reduction. The loops that call them can then work on several numbers at once.
"""

import math

import numpy as np

from nlroot.core.numerics.compiled import elementwise, template

# An IEEE 754 double holds its binary exponent, plus a bias, above the bits of its mantissa.
_MANTISSA_BITS = 52
_EXPONENT_BIAS = 1023
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))

_LARGEST_POWER = 700.0  # e^x overflows a little above 709
_TINY = 1e-300  # stands in for a divisor of zero

# ln 2 in two parts; the first has so few bits that its multiples are exact.
_LN2_HIGH = float.fromhex("0x1.62e42feep-1")
_LN2_LOW = float.fromhex("0x1.a39ef35793c76p-33")

# Taylor coefficients, with the highest power first. All but the first are for a polynomial in x².
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(13, -1, -1))
_ATANH_SERIES = tuple(2 / power for power in range(21, 0, -2))
_SINE_SERIES = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(10, -1, -1))
_COSINE_SERIES = tuple((-1) ** n / math.factorial(2 * n) for n in range(10, -1, -1))
_ATAN_SERIES = tuple((-1) ** n / (2 * n + 1) for n in range(19, -1, -1))
# The even and the odd terms of that series, which are each short enough to be unrolled.
_ATAN_EVEN = _ATAN_SERIES[1::2]
_ATAN_ODD = _ATAN_SERIES[::2]


@template
def _bits_of_float(value: float) -> np.int64:
    """Read the 64 bits of a double as an integer."""
    return np.float64(value).view(np.int64)


@template
def _float_from_bits(bits: np.int64) -> float:
    """Read the 64 bits of an integer as a double."""
    return np.int64(bits).view(np.float64)


@elementwise
def _polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """Evaluate a polynomial by Horner's rule. The highest power comes first."""
    total = 0.0
    for index in range(len(coefficients)):
        total = total * x + coefficients[index]
    return total


@elementwise
def exp(x: float) -> float:
    """Return e^x to two units in the last place, with x held to ±700 so that nothing overflows."""
    if x < -_LARGEST_POWER:
        held = -_LARGEST_POWER
    elif x > _LARGEST_POWER:
        held = _LARGEST_POWER
    else:
        held = x
    # Write x = n ln 2 + r with a whole n and |r| <= (ln 2) / 2. Then e^x = e^r 2^n.
    exponent = np.floor(held * (1 / math.log(2)) + 0.5)
    remainder = (held - exponent * _LN2_HIGH) - exponent * _LN2_LOW
    series = _polynomial(_EXP_SERIES, remainder)
    biased_exponent = np.int64(np.int32(exponent)) + _EXPONENT_BIAS
    return series * _float_from_bits(biased_exponent << _MANTISSA_BITS)


@elementwise
def mantissa_and_exponent(x: float) -> tuple[float, float]:
    """Return m in [1, 2) and e for a positive x = m 2^e. This keeps a long product in range."""
    bits = _bits_of_float(x)
    exponent = (bits >> _MANTISSA_BITS) - _EXPONENT_BIAS
    mantissa = _float_from_bits(bits - (exponent << _MANTISSA_BITS))
    return mantissa, float(np.int32(exponent))


@elementwise
def log1p(x: float) -> float:
    """Return ln(1 + x) for a finite x above -1, to a few units in the last place."""
    # Write 1 + x = m 2^e with m between √½ and √2.
    whole = 1.0 + x
    bits = _bits_of_float(whole)
    exponent = (bits - _ROOT_HALF_BITS) >> _MANTISSA_BITS
    mantissa = _float_from_bits(bits - (exponent << _MANTISSA_BITS))
    # ln m = 2 atanh((m - 1) / (m + 1)).
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    series = _polynomial(_ATANH_SERIES, ratio * ratio)
    # Restore, to first order, the digits of x that were lost when 1 + x was rounded.
    lost = (x - (whole - 1.0)) / whole
    return np.int32(exponent) * math.log(2) + (ratio * series + lost)


@elementwise
def argument(real: float, imaginary: float) -> float:
    """Return the angle of a complex number, in (-pi, pi]."""
    # Reflect the number into the first octant, where the tangent of its angle is low / high.
    low = min(abs(real), abs(imaginary))
    high = max(abs(real), abs(imaginary))
    # Above tan(pi / 8) = √2 - 1, measure the angle from the diagonal, so that it stays small.
    if low > (math.sqrt(2) - 1) * high:
        opposite = low - high
        adjacent = low + high
        origin = math.pi / 4
    else:
        opposite = low
        adjacent = max(high, _TINY)
        origin = 0.0
    tangent = opposite / adjacent
    square = tangent * tangent
    even = _polynomial(_ATAN_EVEN, square * square)
    odd = _polynomial(_ATAN_ODD, square * square)
    angle = tangent * (even + square * odd) + origin
    # Undo the reflections.
    if abs(imaginary) > abs(real):
        angle = math.pi / 2 - angle
    if real < 0:
        angle = math.pi - angle
    return -angle if imaginary < 0 else angle


@elementwise
def cos_sin(angle: float) -> tuple[float, float]:
    """Return the cosine and the sine, to within 1e-15 times the larger of 1 and the angle."""
    # Write the angle as n pi + x with |x| <= pi / 2. An odd n changes the sign of both functions.
    half_turns = np.floor(angle * (1 / math.pi) + 0.5)
    x = angle - half_turns * math.pi
    parity = half_turns - 2 * np.floor(half_turns / 2)
    sign = 1 - 2 * parity
    cosine = sign * _polynomial(_COSINE_SERIES, x * x)
    sine = sign * x * _polynomial(_SINE_SERIES, x * x)
    return cosine, sine
