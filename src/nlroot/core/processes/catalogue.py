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
NO_BURN_IN = ("random_walk", "arfima")
"""These start where their definition says, and have no start to forget."""


def build_process(name: str, parameters: Mapping[str, Any]) -> Process:
    require(isinstance(name, str) and name in PROCESSES, "process", name, ", ".join(PROCESSES))
    known = dict(inspect.signature(PROCESSES[name]).parameters)
    if name != "mtstar":
        known.pop("k", None)
    for key, value in parameters.items():
        require(key in known, key, value, f"the parameters of {name}: {', '.join(known)}")
        several = "Sequence" in str(known[key].annotation) and hasattr(value, "__len__")
        numbers = list(value) if several else [value]
        finite = all(isinstance(number, Real) and math.isfinite(number) for number in numbers)
        require(finite and bool(numbers or key == "a"), key, value, "a finite number")
    for key, parameter in known.items():
        needed = parameter.default is parameter.empty and key not in parameters
        require(not needed, key, None, f"a number, which {name} needs")
    return PROCESSES[name](**parameters)
