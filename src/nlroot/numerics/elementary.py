"""An exponential that vectorises. The C library's is a call, which keeps a loop scalar."""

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


@intrinsic  # type: ignore[untyped-decorator]
def _float_from_bits(typing_context: Any, bits: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(types.float64))

    return types.float64(types.int64), generate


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
