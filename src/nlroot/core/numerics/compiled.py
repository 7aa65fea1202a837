"""The four decorators that compile a function with Numba.

kernel       a loop over a batch of series, which may make and return arrays
no_alloc     a step of such a loop, which works in arrays that it is given
template     code that is pasted into its caller
elementwise  a formula for one number

All of them divide by zero as NumPy does, giving infinity or NaN. With NUMBA_DISABLE_JIT=1 in the
environment the functions run as plain Python, so that a debugger can step through them.

Since the compiler may reorder a kernel's sums, an edit to the shape of a loop can change the last
digits of its result.
"""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from nlroot.core.numerics.code_cache import keep_compiled
from nlroot.core.numerics.numba_internals import (
    ALWAYS_INLINE,
    NO_C_WRAPPER,
    NO_REFERENCE_COUNTS,
    private_callees,
)

Function = TypeVar("Function", bound=Callable[..., Any])
"""Any function. To the type checker, a decorated one keeps its signature."""

# LLVM's names for the two liberties that it may take with floating-point arithmetic.
_REORDER = "reassoc"
_FUSE_MULTIPLY_ADD = "contract"


def kernel(function: Function) -> Function:
    """Compile a loop. Sums may be reordered so that they vectorise; NaN keeps its meaning."""
    return _compile(function, fastmath={_REORDER, _FUSE_MULTIPLY_ADD})


def no_alloc(function: Function) -> Function:
    """Compile a kernel that neither allocates nor returns an array, without reference counts."""
    return _compile(function, fastmath={_REORDER, _FUSE_MULTIPLY_ADD}, **NO_REFERENCE_COUNTS)


def template(function: Function) -> Function:
    """Paste a function into its caller. It compiles once, and may take a compiled function."""
    return numba.njit(error_model="numpy", inline="always")(function)


def elementwise(function: Function) -> Function:
    """Compile a scalar formula, in the order written, into the loops that call it."""
    return _compile(function, fastmath={_FUSE_MULTIPLY_ADD}, **ALWAYS_INLINE)


def _compile(function: Function, **options: Any) -> Function:
    decorate = numba.njit(
        error_model="numpy", nogil=True, **NO_C_WRAPPER, **private_callees(), **options
    )
    compiled = decorate(function)
    if compiled is function:  # as it is under NUMBA_DISABLE_JIT
        return _interpreted(function)
    keep_compiled(compiled, function)
    return compiled


def _interpreted(function: Function) -> Function:
    """Wrap a function so that it divides by zero and overflows in silence, as compiled loops do."""

    @functools.wraps(function)
    def quietly(*arguments: Any, **keywords: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*arguments, **keywords)

    return cast(Function, quietly)
