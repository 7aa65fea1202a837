"""What every process offers."""

from abc import ABC, abstractmethod
from typing import ClassVar

from nlroot.core.numerics.arrays import Floats


class Process(ABC):
    """A frozen dataclass of parameters that turns standard normal shocks into series."""

    shocks_per_value: ClassVar[int] = 1
    """How many shocks `paths` uses for each value of a series."""

    @abstractmethod
    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks, started from zero unless the process says not."""
