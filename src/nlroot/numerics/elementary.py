"""Elementary functions that vectorise. The C library's are calls, which keep a loop scalar."""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from nlroot.numerics.compiled import elementwise

# ln 2 in two parts; the first has so few bits that its multiples are exact.
_LN2_HIGH = float.fromhex("0x1.62e42feep-1")
_LN2_LOW = float.fromhex("0x1.a39ef35793c76p-33")
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(13, -1, -1))
_ATANH_SERIES = tuple(2 / power for power in range(21, 0, -2))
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
def exp(x: float) -> float:
    """e^x to two units in the last place, with x held to ±700 so that nothing overflows."""
    held = -700.0 if x < -700.0 else 700.0 if x > 700.0 else x
    exponent = np.floor(held * (1 / math.log(2)) + 0.5)
    remainder = (held - exponent * _LN2_HIGH) - exponent * _LN2_LOW
    series = 0.0
    for index in range(len(_EXP_SERIES)):
        series = series * remainder + _EXP_SERIES[index]
    return series * _float_from_bits((np.int64(np.int32(exponent)) + 1023) << 52)


@elementwise
def log1p(x: float) -> float:
    """ln(1 + x) for a finite x above -1, to a few units in the last place."""
    whole = 1.0 + x
    bits = _bits_of_float(whole)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = _float_from_bits(bits - (exponent << 52))
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    square, series = ratio * ratio, 0.0
    for index in range(len(_ATANH_SERIES)):
        series = series * square + _ATANH_SERIES[index]
    lost = (x - (whole - 1.0)) / whole
    return np.int32(exponent) * math.log(2) + (ratio * series + lost)
