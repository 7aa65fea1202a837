"""The data-generating process of chapter 6."""

from nlroot.core.processes.arfima import Arfima


def arfima(d: float) -> Arfima:
    """Return the ARFIMA(0, d, 0) case of equation (6.1), with standard normal ε_t.

        (1 - L)^d y_t = ε_t

    It is stationary for |d| < 0.5. For d > 0.5 it starts from zero.
    """
    return Arfima(d)
