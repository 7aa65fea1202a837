"""Nonlinear unit-root tests, and a replication of the papers behind them.

The names below are the public interface. Everything in the subpackages may change.
"""

import time
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nlroot.datasets.userfile.reader import read_series
    from nlroot.errors import NlrootError
    from nlroot.inference.exchange_rates import real_exchange_rates
    from nlroot.inference.fitted import Fitted
    from nlroot.inference.fitting import fit
    from nlroot.inference.model_tests import estar_vs_markov_test, linearity_test
    from nlroot.inference.monitor import Monitored, monitor_persistence
    from nlroot.inference.results import Result
    from nlroot.inference.selection import Selection, select_model
    from nlroot.inference.simulating import simulate
    from nlroot.inference.unit_root import unit_root_test, unit_root_tests

__all__ = [
    "Fitted",
    "Monitored",
    "NlrootError",
    "Result",
    "Selection",
    "estar_vs_markov_test",
    "fit",
    "linearity_test",
    "monitor_persistence",
    "read_series",
    "real_exchange_rates",
    "select_model",
    "simulate",
    "unit_root_test",
    "unit_root_tests",
]

__version__ = "0.1.0"

_IMPORTED = time.time()
"""A source file that is younger may not be what this process runs."""

# Imported on first use, so that `nlroot --help` does not wait for NumPy and Numba.
_HOMES = {
    "Fitted": "inference.fitted",
    "Monitored": "inference.monitor",
    "NlrootError": "errors",
    "Result": "inference.results",
    "Selection": "inference.selection",
    "estar_vs_markov_test": "inference.model_tests",
    "fit": "inference.fitting",
    "linearity_test": "inference.model_tests",
    "monitor_persistence": "inference.monitor",
    "read_series": "datasets.userfile.reader",
    "real_exchange_rates": "inference.exchange_rates",
    "select_model": "inference.selection",
    "simulate": "inference.simulating",
    "unit_root_test": "inference.unit_root",
    "unit_root_tests": "inference.unit_root",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'nlroot' has no attribute {name!r}")
    return getattr(import_module(f"nlroot.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
