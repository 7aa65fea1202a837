"""One section of the configuration, and the experiment that it describes."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from nlroot.errors import ConfigError, ParameterError
from nlroot.montecarlo.designs import Design
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.support import limits


@dataclass(frozen=True)
class Section:
    """`path` is the section's key in config.yaml, such as `kss2003.table3`."""

    path: str
    values: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def grid(self, *keys: str) -> list[dict[str, Any]]:
        """Every combination of the listed values; the last key changes fastest."""
        limits.grid_points(self.path, math.prod(len(self[key]) for key in keys))
        combinations = product(*(self[key] for key in keys))
        return [dict(zip(keys, values, strict=True)) for values in combinations]

    def experiment(
        self,
        grid: Iterable[dict[str, Any]],
        design: Callable[..., Design],
        aliases: Mapping[str, str] | None = None,
        **options: Any,
    ) -> Experiment:
        """`design` is called with each grid point's keys, and `options` go to the Experiment.

        `aliases` gives the paper's name for a parameter that the process calls something else.
        """
        points = []
        for keys in grid:
            try:
                points.append(Point(keys, design(**keys)))
            except ParameterError as error:
                key = (aliases or {}).get(error.name, error.name)
                named = ParameterError(
                    f"{self.path}.{key}", keys.get(key, error.value), error.allowed
                )
                raise ConfigError(str(named)) from None
        limits.grid_points(self.path, len(points))
        name = options.pop("name", self.path)
        return Experiment(name, tuple(points), self["replications"], **options)


Settings = Mapping[str, Section]
