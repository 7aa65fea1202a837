"""Simulating the processes."""

from typing import Any

from nlroot.arguments import whole_number
from nlroot.montecarlo.streams import stream
from nlroot.numerics.arrays import Floats
from nlroot.processes.catalogue import NO_BURN_IN, build_process


def simulate(
    process: str, length: int, *, seed: int = 0, burn_in: int | None = None, **parameters: Any
) -> Floats:
    """One series with Gaussian errors. docs/library.md lists each process's parameters.

    process: random_walk, ar, estar, tstar, mtstar, lstar, setar, mrlstar, markov or arfima.
    burn_in: values dropped after the start at zero; 200, or 0 for random_walk and arfima.

    >>> simulate("setar", 100, phi1=0.5, phi2=0.9, r1=-1, r2=1).shape
    (100,)
    """
    built = build_process(process, parameters)
    default = 0 if process in NO_BURN_IN else 200
    skipped = default if burn_in is None else whole_number("burn_in", burn_in, 0)
    width = (skipped + whole_number("length", length, 1)) * built.shocks_per_value
    shocks = stream(whole_number("seed", seed, 0), "simulate").standard_normal((1, width))
    return built.paths(shocks)[0, skipped:]
