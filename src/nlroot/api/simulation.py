"""Simulating the processes."""

from typing import Any, Literal

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.catalogue import NO_BURN_IN, build_process
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import whole_number

ProcessName = Literal[
    "random_walk", "ar", "estar", "tstar", "mtstar", "lstar", "setar", "mrlstar", "markov", "arfima"
]
"""The name of a process that `simulate` draws from."""

_DEFAULT_BURN_IN = 200
_MOST_VALUES = 10 * limits.LENGTH
"""The limit on the series' length, and also on its burn-in."""


def simulate(
    process: ProcessName,
    length: int,
    *,
    seed: int = 0,
    burn_in: int | None = None,
    **parameters: Any,
) -> Floats:
    """Simulate one series with Gaussian errors, from the models of `fit`.

    Parameters
    ----------
    process
        This names the process.
    length, seed
        These set the number of values and the random draws. The same seed gives the same series.
    burn_in
        This many values are dropped after the start at zero. The default is 200, or none for
        `random_walk` and `arfima`.
    **parameters
        Each process takes the parameters below, which are shown with their defaults.

        - `random_walk`: `rho=0`, the autocorrelation of its steps
        - `ar`: `psi`
        - `estar`, `tstar`, `lstar`: `phi`, `gamma`, `psi=1`, `c=0`, `delay=1`, `sigma=1`, where
          `psi`, `phi` and `c` may be lists
        - `mtstar`: the same, and `k=0` with -2 < k < 2
        - `setar`: `phi1`, `phi2`, `r1`, `r2`, `phi0=1`, `sigma=1`
        - `mrlstar`: `rho1`, `threshold`, `gamma`, `mu1=0`, `mu2=0`, `rho2=0`, `a=()`, `sigma=1`
        - `markov`: `mu1`, `mu2`, `phi`, `p11`, `p22`, `sigma=1`
        - `arfima`: `d`, between -0.5 and 1.5 but not 0.5

    Returns
    -------
    numpy.ndarray
        The series has `length` values.

    Raises
    ------
    NlrootError
        It is raised if a parameter is missing or unknown, or leaves an outer regime unstable.

    References
    ----------
    See `fit`. ARFIMA is simulated exactly, after Davies and Harte (1987), Biometrika 74, 95-101.

    Examples
    --------
    >>> simulate("setar", 100, phi1=0.5, phi2=0.9, r1=-1, r2=1).shape
    (100,)
    """
    built = build_process(process, parameters)
    if burn_in is None:
        burn_in = 0 if process in NO_BURN_IN else _DEFAULT_BURN_IN
    burn_in = whole_number("burn_in", burn_in, 0, _MOST_VALUES)
    length = whole_number("length", length, 1, _MOST_VALUES)
    seed = whole_number("seed", seed, 0)

    shock_count = (burn_in + length) * built.shocks_per_value
    shocks = stream(seed, "simulate").standard_normal((1, shock_count))
    return built.paths(shocks)[0, burn_in:]
