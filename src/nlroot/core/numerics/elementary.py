"""Elementary functions that vectorise. The C library's are calls, which keep a loop scalar."""

import math
from typing import Any

import numpy as np
from numba import config, types
from numba.extending import intrinsic

from nlroot.core.numerics.compiled import elementwise

# ln 2 in two parts; the first has so few bits that its multiples are exact.
_LN2_HIGH = float.fromhex("0x1.62e42feep-1")
_LN2_LOW = float.fromhex("0x1.a39ef35793c76p-33")
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(13, -1, -1))
_ATANH_SERIES = tuple(2 / power for power in range(21, 0, -2))
_SINE_SERIES = tuple((-1) ** n / math.factorial(2 * n + 1) for n in range(10, -1, -1))
_COSINE_SERIES = tuple((-1) ** n / math.factorial(2 * n) for n in range(10, -1, -1))
_ATAN_SERIES = tuple((-1) ** n / (2 * n + 1) for n in range(19, -1, -1))
_ATAN_EVEN, _ATAN_ODD = _ATAN_SERIES[1::2], _ATAN_SERIES[::2]  # short enough to be unrolled
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))


def _reinterpret(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.bitcast(arguments[0], context.get_value_type(signature.return_type))


@intrinsic  # type: ignore[untyped-decorator]
def _bits_of_float(typing_context: Any, value: Any) -> Any:
    return types.int64(types.float64), _reinterpret


@intrinsic  # type: ignore[untyped-decorator]
def _float_from_bits(typing_context: Any, bits: Any) -> Any:
    return types.float64(types.int64), _reinterpret


@elementwise
def _polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """The highest power comes first."""
    total = 0.0
    for index in range(len(coefficients)):
        total = total * x + coefficients[index]
    return total


@elementwise
def exp(x: float) -> float:
    """e^x to two units in the last place, with x held to ±700 so that nothing overflows."""
    held = -700.0 if x < -700.0 else 700.0 if x > 700.0 else x
    exponent = np.floor(held * (1 / math.log(2)) + 0.5)
    remainder = (held - exponent * _LN2_HIGH) - exponent * _LN2_LOW
    series = _polynomial(_EXP_SERIES, remainder)
    return series * _float_from_bits((np.int64(np.int32(exponent)) + 1023) << 52)


@elementwise
def split(x: float) -> tuple[float, float]:
    """A positive x as m 2^e with m in [1, 2), which keeps a long product in range."""
    bits = _bits_of_float(x)
    exponent = (bits >> 52) - 1023
    return _float_from_bits(bits - (exponent << 52)), float(np.int32(exponent))


@elementwise
def log1p(x: float) -> float:
    """ln(1 + x) for a finite x above -1, to a few units in the last place."""
    whole = 1.0 + x
    bits = _bits_of_float(whole)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = _float_from_bits(bits - (exponent << 52))
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    series = _polynomial(_ATANH_SERIES, ratio * ratio)
    lost = (x - (whole - 1.0)) / whole
    return np.int32(exponent) * math.log(2) + (ratio * series + lost)


@elementwise
def argument(real: float, imaginary: float) -> float:
    """Of a complex number, in (-pi, pi]."""
    low, high = min(abs(real), abs(imaginary)), max(abs(real), abs(imaginary))
    turned = low > (math.sqrt(2) - 1) * high  # then measured from the diagonal
    ratio = (low - high if turned else low) / (low + high if turned else max(high, 1e-300))
    square = ratio * ratio
    even, odd = _polynomial(_ATAN_EVEN, square * square), _polynomial(_ATAN_ODD, square * square)
    angle = ratio * (even + square * odd) + (math.pi / 4 if turned else 0.0)
    angle = math.pi / 2 - angle if abs(imaginary) > abs(real) else angle
    angle = math.pi - angle if real < 0 else angle
    return -angle if imaginary < 0 else angle


@elementwise
def cos_sin(angle: float) -> tuple[float, float]:
    """To within 1e-15 times the larger of 1 and the angle."""
    halves = np.floor(angle * (1 / math.pi) + 0.5)
    x, sign = angle - halves * math.pi, 1 - 2 * (halves - 2 * np.floor(halves / 2))
    return sign * _polynomial(_COSINE_SERIES, x * x), sign * x * _polynomial(_SINE_SERIES, x * x)


if config.DISABLE_JIT:  # Python cannot run the intrinsics

    def _bits_of_float(value: float) -> Any:
        return np.float64(value).view(np.int64)

    def _float_from_bits(bits: int) -> Any:
        return np.int64(bits).view(np.float64)
