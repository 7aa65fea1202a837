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
    """The settings under one key of config.yaml. `path` is that key, such as `kss2003.table3`."""

    path: str
    values: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        """Return one setting."""
        return self.values[key]

    def with_defaults(self, other: "Section") -> "Section":
        """Return this section, with the other's settings wherever it has none of its own."""
        return Section(self.path, {**other.values, **self.values})

    def grid(self, *keys: str) -> list[dict[str, Any]]:
        """Return every combination of these settings' values. The last key changes fastest."""
        size = math.prod(len(self[key]) for key in keys)
        limits.grid_points(self.path, size)  # refuses too large a grid before it is built
        combinations = product(*(self[key] for key in keys))
        return [dict(zip(keys, values, strict=True)) for values in combinations]

    def experiment(
        self,
        grid: Iterable[dict[str, Any]],
        design: Callable[..., Design],
        *,
        aliases: Mapping[str, str] | None = None,
        name: str | None = None,
        **options: Any,
    ) -> Experiment:
        """Return the experiment that simulates `design(**keys)` for the keys of each grid point.

        `aliases` gives the paper's name for a parameter that the process calls something else, so
        that an error names the right setting. The experiment is named after the section unless
        `name` is given, and `options` go to `Experiment`.
        """
        points = []
        for keys in grid:
            try:
                points.append(Point(keys, design(**keys)))
            except ParameterError as error:
                raise self._config_error(error, keys, aliases or {}) from None
        limits.grid_points(self.path, len(points))  # refuses too large a grid
        if name is None:
            name = self.path
        return Experiment(name, tuple(points), self["replications"], **options)

    def single_experiment(self, design: Design, **options: Any) -> Experiment:
        """Return the experiment that has this one design, at a point without keys."""
        return self.experiment([{}], lambda: design, **options)

    def _config_error(
        self, error: ParameterError, keys: Mapping[str, Any], aliases: Mapping[str, str]
    ) -> ConfigError:
        """Restate a process's refusal of a parameter in terms of the setting behind it."""
        key = aliases.get(error.name, error.name)
        value = keys.get(key, error.value)
        restated = ParameterError(f"{self.path}.{key}", value, error.allowed)
        return ConfigError(str(restated))


Settings = Mapping[str, Section]
"""A paper's sections of the configuration, by name."""
