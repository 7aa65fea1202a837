"""The processes that users can ask for by name."""

import inspect
import math
from collections.abc import Callable, Mapping
from functools import partial
from numbers import Real
from typing import Any

from nlroot.core.processes.arfima import Arfima
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import Autoregression, RandomWalk
from nlroot.core.processes.markov import MarkovSwitching
from nlroot.core.processes.nonlinear import mrlstar, setar, star
from nlroot.errors import require

PROCESSES: dict[str, Callable[..., Process]] = {
    "random_walk": RandomWalk,
    "ar": Autoregression,
    "estar": partial(star, "exponential"),
    "tstar": partial(star, "t"),
    "mtstar": partial(star, "t"),
    "lstar": partial(star, "logistic"),
    "setar": setar,
    "mrlstar": mrlstar,
    "markov": MarkovSwitching,
    "arfima": Arfima,
}
"""What builds each process. Its signature gives the parameters that users may set."""

NO_BURN_IN = ("random_walk", "arfima")
"""These start where their definition says, and have no start to forget."""


def build_process(name: str, parameters: Mapping[str, Any]) -> Process:
    """Build the process of this name. Refuse a parameter that is unknown, missing or not finite."""
    require(isinstance(name, str) and name in PROCESSES, "process", name, ", ".join(PROCESSES))
    known = dict(inspect.signature(PROCESSES[name]).parameters)
    # The STAR processes share one function, but only the MT-STAR has the asymmetry k.
    if name != "mtstar":
        known.pop("k", None)

    for key, value in parameters.items():
        require(key in known, key, value, f"the parameters of {name}: {', '.join(known)}")
        require(_is_finite(value, known[key]), key, value, "a finite number")
    for key, parameter in known.items():
        if parameter.default is parameter.empty:
            require(key in parameters, key, None, f"a number, which {name} needs")
    return PROCESSES[name](**parameters)


def _is_finite(value: Any, parameter: inspect.Parameter) -> bool:
    """Tell whether this is a finite number, or a list of them where the parameter takes a list."""
    takes_list = "Sequence" in str(parameter.annotation)
    is_list = takes_list and hasattr(value, "__len__")
    numbers = list(value) if is_list else [value]
    if not numbers:
        # Only the MR-LSTAR's slopes on lagged differences may be an empty list.
        return parameter.name == "a"
    return all(isinstance(number, Real) and math.isfinite(number) for number in numbers)
