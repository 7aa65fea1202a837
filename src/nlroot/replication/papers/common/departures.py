"""Departures from the library's statistics that more than one paper makes."""

from dataclasses import dataclass

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample, Statistic


@dataclass(frozen=True)
class OtherDivisor:
    """A statistic of `terms` tested terms, with SSR divided by n - `deducted` and not by n - k.

    `power` is 1 for an F or Wald statistic, and 0.5 for a t ratio.
    """

    statistic: Statistic
    terms: int
    deducted: int
    power: float = 1

    def __call__(self, sample: Sample) -> Floats:
        textbook = sample.rows - len(sample.lags) - self.terms
        return self.statistic(sample) * ((sample.rows - self.deducted) / textbook) ** self.power


def crosses_zero(sample: Sample) -> Floats:
    """1 where the raw y_{t-1} takes both signs, and otherwise 0."""
    level = sample.raw[:, -sample.rows - 1 : -1]
    return ((level.min(axis=1) <= 0) & (level.max(axis=1) > 0)).astype(float)
