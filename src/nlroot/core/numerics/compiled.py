"""The four ways in which a function is compiled."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from nlroot.core.numerics.code_cache import keep_compiled

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a loop. Sums may be reordered so that they vectorise; NaN keeps its meaning."""
    return _compile(function, fastmath={"reassoc", "contract"})


def no_alloc(function: Function) -> Function:
    """A kernel that neither allocates nor returns an array, and so needs no reference counts."""
    return _compile(function, fastmath={"reassoc", "contract"}, _nrt=False)


def template(function: Function) -> Function:
    """Code that is pasted into its caller. It compiles once, and may take a compiled function."""
    return numba.njit(error_model="numpy", inline="always")(function)


def elementwise(function: Function) -> Function:
    """Compile a scalar formula, in the order written, into the loops that call it."""
    return _compile(function, fastmath={"contract"}, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    if numba.config.DISABLE_JIT:
        return _interpreted(function)
    compiled = numba.njit(error_model="numpy", nogil=True, no_cfunc_wrapper=True, **options)(
        function
    )
    keep_compiled(compiled)
    return compiled


def _interpreted(function: Function) -> Function:
    """Compiled loops divide by zero and overflow in silence."""

    @functools.wraps(function)
    def quietly(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*arguments)

    return cast(Function, quietly)
