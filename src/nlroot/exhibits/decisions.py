"""Whether an empirical table's test decisions survive with our numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from nlroot.exhibits.cells import Keys, address

Place = frozenset[tuple[str, str]]


@dataclass(frozen=True)
class Decisions:
    """How a table's tests are decided, for the printed numbers and ours alike.

    `critical` holds values by test, or by test and the value of another key, as in "kss/2". A test
    without one is decided by its neighbouring critical value or p-value in the table. Tests in
    `lower` reject below it.
    """

    critical: Mapping[str, float] = field(default_factory=dict)
    lower: tuple[str, ...] = ()
    level: float = 0.05

    def rejections(self, numbers: Iterable[tuple[Keys, float]]) -> dict[Place, bool]:
        values = {address(keys): value for keys, value in numbers}
        decided = {}
        for place, value in values.items():
            keys = dict(place)
            test = keys.get("test", "")
            if keys.get("quantity") == "p_value":
                decided[place] = value < self.level
            elif test and keys.get("quantity", "statistic") == "statistic":
                names = [f"{test}/{other}" for _, other in sorted(place)] + [test]
                beside = values.get(address({**keys, "quantity": "critical_value"}))
                bound = next(
                    (self.critical[name] for name in names if name in self.critical), beside
                )
                if bound is not None:
                    decided[place] = value < bound if test in self.lower else value > bound
        return decided
