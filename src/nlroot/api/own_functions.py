"""A user's plain function as a statistic or a process."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.sample import Sample
from nlroot.errors import NlrootError


class FunctionError(NlrootError):
    """A user's function that fails, or returns what it should not."""


@dataclass(frozen=True)
class OwnStatistic:
    """It gets each series less its deterministic terms, and `lags` if it has such an argument."""

    function: Callable[..., Any]
    name: str
    batch: bool

    @property
    def takes_lags(self) -> bool:
        try:
            return "lags" in inspect.signature(self.function).parameters
        except FunctionError:
            raise
        except (TypeError, ValueError):  # a built-in
            return False

    def __call__(self, sample: Sample) -> Floats:
        options = {"lags": len(sample.lags)} if self.takes_lags else {}
        series = sample.residuals
        values = _apply(self.function, self.name, self.batch, series, options, ())
        return np.where(np.isfinite(values), values, np.nan)


@dataclass(frozen=True)
class OwnProcess(Process):
    function: Callable[..., Any]
    name: str
    batch: bool
    parameters: Mapping[str, float]

    def paths(self, shocks: Floats) -> Floats:
        each = shocks.shape[1:]
        return _apply(self.function, self.name, self.batch, shocks.copy(), self.parameters, each)


def _apply(
    function: Callable[..., Any],
    name: str,
    batch: bool,
    rows: Floats,
    options: Mapping[str, float],
    each: tuple[int, ...],
) -> Floats:
    """`each` is the shape of the result for one row."""

    def call(given: Floats, wanted: tuple[int, ...]) -> Floats:
        try:
            result = function(given, **options)
        except FunctionError:
            raise
        except (Exception, SystemExit) as error:
            settings = "".join(f", {key}={value}" for key, value in options.items())
            raise FunctionError(
                f"{name} raised {type(error).__name__}: {error}, for an array of shape "
                f"{given.shape}{settings}"
            ) from error
        try:
            values = np.asarray(result)
        except ValueError:  # ragged
            values = np.asarray(None)
        if values.dtype.kind not in "iuf" or values.shape != wanted:
            numeric = values.dtype.kind in "iuf"
            found = _shape(values.shape) if numeric else f"a {type(result).__name__}"
            raise FunctionError(
                f"{name} returned {found} for an array of shape {given.shape}, and should return "
                f"{_shape(wanted)} (batch is {str(batch).lower()})"
            )
        return values.astype(float)

    if batch:
        return call(rows, (len(rows), *each))
    return np.array([call(row, each) for row in rows])


def _shape(shape: tuple[int, ...]) -> str:
    return f"numbers of shape {shape}" if shape else "one number"
