"""A paper's numbers, ours or the printed ones, as its claims and findings look them up.

>>> numbers = Numbers({"table3": [
...     Number("table3", {"T": "50", "test": "kss"}, 40.0),
...     Number("table3", {"T": "50", "test": "df"}, 30.0),
...     Number("table3", {"T": "100", "test": "kss"}, 90.0),
... ]})
>>> [number.value for number in numbers.all("table3", test="kss")]
[40.0, 90.0]
>>> kss = numbers.one("table3", test="kss", T=lambda T: T < 100)
>>> numbers.beside(kss, test="df").value
30.0
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from nlroot.replication.exhibits.cells import Place, key_text, place_of

Wanted = str | float | tuple[str | float, ...] | Callable[[float], bool]
"""What a key must be: one value, any of a tuple of values, or a number that meets a condition."""


@dataclass(frozen=True)
class Number:
    """One number of a table or figure, with what is known about its precision."""

    exhibit: str
    """The name of its table or figure."""
    keys: Mapping[str, str]
    """Where it stands there. The values are spelt as `key_text` spells them."""
    value: float
    """Rates are in per cent, whatever the paper's unit. It is NaN where there is none."""
    error: float = 0.0
    """The Monte Carlo standard error."""
    _: KW_ONLY
    own_data: bool = False
    """Whether it is computed from our vintage of real data, which is not the authors'."""
    stand_in: bool = False
    """Whether it is computed from substitute or fallback data."""
    extra: bool = False
    """Whether it is in a printed table, but at a place where the paper prints nothing."""


def selects(where: Mapping[str, Wanted], keys: Mapping[str, str]) -> bool:
    """Tell whether `keys` has every key of `where`, each with a wanted value."""
    return all(key in keys and _is_wanted(keys[key], wanted) for key, wanted in where.items())


def _is_wanted(value: str, wanted: Wanted) -> bool:
    if callable(wanted):
        return wanted(float(value))
    if isinstance(wanted, tuple):
        return key_text(value) in map(key_text, wanted)
    return key_text(value) == key_text(wanted)


@dataclass
class Numbers:
    """All of a paper's numbers from one source: print, or one of our readings.

    Where a method takes `exhibits`, that is one name, or several with spaces between.
    """

    by_exhibit: Mapping[str, Sequence[Number]]
    """The numbers of each table and figure, by its name."""
    printed: bool = False
    """Whether these are the printed numbers, for a rule that must look elsewhere in ours."""
    used: dict[str, set[Place]] = field(default_factory=dict)
    """The places looked at so far, by exhibit. The report links a claim to them."""

    def all(self, exhibits: str, /, **where: Wanted) -> list[Number]:
        """Return the numbers with the wanted keys.

        A printed table keeps the paper's own grid, whatever was configured.
        """
        return [number for number in self._selected(exhibits, where) if not number.extra]

    def unprinted(self, exhibits: str, /, **where: Wanted) -> list[Number]:
        """Return the numbers with the wanted keys that lie outside the paper's own grid."""
        return [number for number in self._selected(exhibits, where) if number.extra]

    def one(self, exhibit: str, /, **where: Wanted) -> Number:
        """Return the only number with the wanted keys, or one without a value if there is none."""
        found = self.all(exhibit, **where)
        if len(found) > 1:
            raise ValueError(f"{where} names {len(found)} numbers of {exhibit}")
        if not found:
            return Number(exhibit, {}, math.nan)
        return found[0]

    def beside(self, number: Number, /, **other: str | float) -> Number:
        """Return the number whose keys are this one's but for `other`, or one without a value."""
        changed = {key: key_text(value) for key, value in other.items()}
        return self.at(number.exhibit, {**number.keys, **changed})

    def at(self, exhibit: str, keys: Mapping[str, str]) -> Number:
        """Return the exhibit's number that has exactly these keys, or one without a value."""
        self.used.setdefault(exhibit, set()).add(place_of(keys))
        for candidate in self.by_exhibit.get(exhibit, ()):
            if candidate.keys == keys:
                return candidate
        return Number(exhibit, keys, math.nan)

    def _selected(self, exhibits: str, where: Mapping[str, Wanted]) -> list[Number]:
        """Return the numbers with the wanted keys, and note that they were looked at."""
        selected = []
        for name in exhibits.split():
            numbers = self.by_exhibit.get(name, ())
            wanted = [number for number in numbers if selects(where, number.keys)]
            self.used.setdefault(name, set()).update(place_of(number.keys) for number in wanted)
            selected += wanted
        return selected
