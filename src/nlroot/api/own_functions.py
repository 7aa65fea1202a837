"""Wrapping a user's plain function as a statistic or a process."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.sample import Sample
from nlroot.errors import NlrootError

_NUMERIC_KINDS = "iuf"
"""NumPy's codes for signed integers, unsigned integers and floats."""


class FunctionError(NlrootError):
    """A user's function that fails, or returns what it should not."""


@dataclass(frozen=True)
class OwnStatistic:
    """A user's statistic.

    The function gets each series less its deterministic terms, and `lags` if it has such an
    argument. With `batch` it gets all the series at once, one a row.
    """

    function: Callable[..., Any]
    name: str
    batch: bool

    @property
    def takes_lags(self) -> bool:
        """Whether the function has an argument `lags`."""
        try:
            return "lags" in inspect.signature(self.function).parameters
        except FunctionError:  # it is a ValueError, but the user must see it
            raise
        except (TypeError, ValueError):  # a built-in function may have no signature
            return False

    def __call__(self, sample: Sample) -> Floats:
        """Return the statistic of each series, and NaN where it is not finite."""
        options = {}
        if self.takes_lags:
            options["lags"] = len(sample.lags)
        values = _apply(self, sample.residuals, options, shape_per_row=())
        return np.where(np.isfinite(values), values, np.nan)


@dataclass(frozen=True)
class OwnProcess(Process):
    """A user's process. The function turns shocks and the `parameters` into a series."""

    function: Callable[..., Any]
    name: str
    batch: bool
    parameters: Mapping[str, float]

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks. The function gets a copy, which it may change."""
        return _apply(self, shocks.copy(), self.parameters, shape_per_row=shocks.shape[1:])


def _apply(
    own: OwnStatistic | OwnProcess,
    rows: Floats,
    options: Mapping[str, float],
    shape_per_row: tuple[int, ...],
) -> Floats:
    """Apply the user's function to all rows at once if it takes a batch, or else to each."""
    if own.batch:
        result = _call(own, rows, options)
        return _checked(own, result, rows.shape, (len(rows), *shape_per_row))

    values = []
    for row in rows:
        result = _call(own, row, options)
        values.append(_checked(own, result, row.shape, shape_per_row))
    return np.array(values)


def _call(own: OwnStatistic | OwnProcess, given: Floats, options: Mapping[str, float]) -> Any:
    """Call the user's function, and turn any failure into an error that says what it was given."""
    try:
        return own.function(given, **options)
    except FunctionError:
        raise
    except (Exception, SystemExit) as error:
        settings = "".join(f", {key}={value}" for key, value in options.items())
        raise FunctionError(
            f"{own.name} raised {type(error).__name__}: {error}, for an array of shape "
            f"{given.shape}{settings}"
        ) from error


def _checked(
    own: OwnStatistic | OwnProcess,
    result: Any,
    given_shape: tuple[int, ...],
    wanted_shape: tuple[int, ...],
) -> Floats:
    """Return the function's result as floats, if it is numbers of the wanted shape."""
    try:
        values = np.asarray(result)
    except ValueError:  # its rows differ in length
        values = None

    if values is None or values.dtype.kind not in _NUMERIC_KINDS:
        found = f"a {type(result).__name__}"
    elif values.shape != wanted_shape:
        found = _shape_in_words(values.shape)
    else:
        return values.astype(float)
    raise FunctionError(
        f"{own.name} returned {found} for an array of shape {given_shape}, and should return "
        f"{_shape_in_words(wanted_shape)} (batch is {str(own.batch).lower()})"
    )


def _shape_in_words(shape: tuple[int, ...]) -> str:
    return f"numbers of shape {shape}" if shape else "one number"
