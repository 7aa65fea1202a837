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
        The process's name.
    length, seed
        The same seed gives the same series.
    burn_in
        Values dropped after the start at zero: 200, or none for `random_walk` and `arfima`.
    **parameters
        With their defaults:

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
        Of that length.

    Raises
    ------
    NlrootError
        If a parameter is missing or unknown, or leaves an outer regime unstable.

    References
    ----------
    See `fit`. ARFIMA is exact, after Davies and Harte (1987), Biometrika 74, 95-101.

    Examples
    --------
    >>> simulate("setar", 100, phi1=0.5, phi2=0.9, r1=-1, r2=1).shape
    (100,)
    """
    built = build_process(process, parameters)
    most = 10 * limits.LENGTH
    default = 0 if process in NO_BURN_IN else 200
    skipped = default if burn_in is None else whole_number("burn_in", burn_in, 0, most)
    width = (skipped + whole_number("length", length, 1, most)) * built.shocks_per_value
    shocks = stream(whole_number("seed", seed, 0), "simulate").standard_normal((1, width))
    return built.paths(shocks)[0, skipped:]
