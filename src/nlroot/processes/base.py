"""What every process offers."""

from abc import ABC, abstractmethod

from nlroot.numerics.arrays import Floats


class Process(ABC):
    """A frozen dataclass of parameters, which refuses inadmissible ones when it is made."""

    @abstractmethod
    def paths(self, shocks: Floats) -> Floats:
        """One series for each row of standard normal shocks, started from zero."""
