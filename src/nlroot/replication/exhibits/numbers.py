"""A paper's numbers, ours or the printed ones, as its claims and findings look them up."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from nlroot.replication.exhibits.cells import key_text

Wanted = str | float | tuple[str | float, ...] | Callable[[float], bool]
"""A key's value, any of several values, or a condition on a number."""


@dataclass(frozen=True)
class Number:
    """Rates are in per cent. `value` is NaN where there is none."""

    exhibit: str
    keys: Mapping[str, str]
    value: float
    error: float = 0.0
    """The Monte Carlo standard error."""
    own_data: bool = False
    """Computed from our vintage of real data, which is not the authors'."""
    stand_in: bool = False
    extra: bool = False
    """In a printed table, but at a place where the paper prints nothing."""


def selects(where: Mapping[str, Wanted], keys: Mapping[str, str]) -> bool:
    for key, wanted in where.items():
        if key not in keys:
            return False
        if callable(wanted):
            if not wanted(float(keys[key])):
                return False
        elif key_text(keys[key]) not in map(
            key_text, wanted if isinstance(wanted, tuple) else [wanted]
        ):
            return False
    return True


@dataclass
class Numbers:
    """By table or figure. `used` gathers the names of those that were looked at."""

    by_exhibit: Mapping[str, Sequence[Number]]
    printed: bool = False
    used: dict[str, None] = field(default_factory=dict)

    def all(self, exhibits: str, /, **where: Wanted) -> list[Number]:
        """`exhibits` holds one name, or several with spaces between.

        A printed table keeps the paper's own grid, whatever was configured.
        """
        return [number for number in self._selected(exhibits, where) if not number.extra]

    def unprinted(self, exhibits: str, /, **where: Wanted) -> list[Number]:
        return [number for number in self._selected(exhibits, where) if number.extra]

    def one(self, exhibit: str, /, **where: Wanted) -> Number:
        found = self.all(exhibit, **where)
        if len(found) > 1:
            raise ValueError(f"{where} names {len(found)} numbers of {exhibit}")
        return found[0] if found else Number(exhibit, {}, float("nan"))

    def beside(self, number: Number, /, **other: str | float) -> Number:
        """The number whose keys are this one's, but for `other`."""
        keys = {**number.keys, **{key: key_text(value) for key, value in other.items()}}
        found = (n for n in self.by_exhibit.get(number.exhibit, ()) if n.keys == keys)
        return next(found, Number(number.exhibit, keys, float("nan")))

    def _selected(self, exhibits: str, where: Mapping[str, Wanted]) -> list[Number]:
        self.used.update(dict.fromkeys(exhibits.split()))
        listed = (n for name in exhibits.split() for n in self.by_exhibit.get(name, ()))
        return [number for number in listed if selects(where, number.keys)]
