"""Nonlinear unit-root tests, and a replication of the papers behind them.

The names below are the public interface. Everything in the subpackages may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from nlroot.support import import_time  # noqa: F401  (it notes the source of each import)

if TYPE_CHECKING:
    from nlroot.api.estimation.fit import fit
    from nlroot.api.estimation.result import Fitted
    from nlroot.api.estimation.selection import Selection, select_model
    from nlroot.api.exchange_rates import real_exchange_rates
    from nlroot.api.hypothesis_tests.model_tests import estar_vs_markov_test, linearity_test
    from nlroot.api.hypothesis_tests.monitor import Monitored, monitor_persistence
    from nlroot.api.hypothesis_tests.results import Result
    from nlroot.api.hypothesis_tests.unit_root import unit_root_test, unit_root_tests
    from nlroot.api.simulation import simulate
    from nlroot.errors import NlrootError
    from nlroot.io.userfile.reader import read_series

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

# Imported on first use, so that `nlroot --help` does not wait for NumPy and Numba.
_HOMES = {
    "Fitted": "api.estimation.result",
    "Monitored": "api.hypothesis_tests.monitor",
    "NlrootError": "errors",
    "Result": "api.hypothesis_tests.results",
    "Selection": "api.estimation.selection",
    "estar_vs_markov_test": "api.hypothesis_tests.model_tests",
    "fit": "api.estimation.fit",
    "linearity_test": "api.hypothesis_tests.model_tests",
    "monitor_persistence": "api.hypothesis_tests.monitor",
    "read_series": "io.userfile.reader",
    "real_exchange_rates": "api.exchange_rates",
    "select_model": "api.estimation.selection",
    "simulate": "api.simulation",
    "unit_root_test": "api.hypothesis_tests.unit_root",
    "unit_root_tests": "api.hypothesis_tests.unit_root",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'nlroot' has no attribute {name!r}")
    return getattr(import_module(f"nlroot.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
