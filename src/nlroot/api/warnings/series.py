"""The warnings about a series: what was seen, where, and what to do."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from nlroot.api.warnings.screening import Screening
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import adf
from nlroot.io.pandas_input.checks import place

# The 99% points of the Dickey-Fuller t ratio, from Fuller's table.
_EXPLOSIVE = {"n": 2.0, "c": 0.6, "ct": -0.33}
_LISTED = 3


class SeriesWarnings:
    """Each method yields at most one sentence."""

    def __init__(self, series: pd.Series, errors: pd.Series | None = None) -> None:
        self._index = series.index
        self.seen = Screening(series.to_numpy(), None if errors is None else errors.to_numpy())

    def drift(self, remedy: str) -> Iterator[str]:
        if ratio := self.seen.drift:
            y = self.seen.y
            yield (
                f"The series drifts {'up' if ratio > 0 else 'down'}, by "
                f"{abs(y[-1] - y[0]) / (len(y) - 1):.3g} a period from {self._at(0)} to "
                f"{self._at(-1)} (t = {ratio:.1f}), which this specification leaves out; {remedy}."
            )

    def outliers(self, harm: str) -> Iterator[str]:
        if spikes := self.seen.spikes:
            places = [
                self._at(s.start)
                + (f" to {self._at(s.start + s.length - 1)}" if s.length > 1 else "")
                for s in spikes[:_LISTED]
            ]
            more = " and elsewhere" if len(spikes) > _LISTED else ""
            lead = "is an outlier" if len(spikes) == 1 else "are outliers"
            yield (
                f"There {lead} at {', '.join(places)}{more}, {'up to ' * (len(spikes) > 1)}"
                f"{spikes[0].size:.0f} times the usual change, which {harm}; check the data, "
                "and compare with the result when such values are replaced by their neighbours' "
                "mean."
            )

    def volatility(self, harm: str, remedy: str) -> Iterator[str]:
        if shift := self.seen.variance_break:
            change = "rises to" if shift.ratio > 1 else "falls to"
            seen = (
                f"Volatility {change} {shift.ratio:.2g} times its earlier level at about "
                f"{self._at(shift.start)}"
            )
        elif (spell := self.seen.cluster) is not None:
            seen = f"Volatility comes in spells, the strongest around {self._at(spell)}"
        elif jump := self.seen.jump:
            seen = (
                f"The change at {self._at(jump.start)} is an outlier of {jump.size:.0f} "
                "standard deviations, as with fat tails or passing volatility"
            )
        else:
            return
        yield f"{seen}, so {harm}; {remedy}."

    def steps(self) -> Iterator[str]:
        if (share := self.seen.share_unchanged) >= 0.5:
            yield (
                f"The series stays unchanged in {share:.0%} of the periods from {self._at(0)} to "
                f"{self._at(-1)}, like a peg or a policy rate, which these models do not describe; "
                "use a lower frequency, or the part of the sample in which it moves."
            )

    def far_from_zero(self, remedy: str) -> Iterator[str]:
        y = self.seen.y
        if (y * y[0] > 0).all() and np.abs(y).min() > 3 * np.diff(y).std():
            yield (
                f"The series starts at {y[0]:.3g} and never comes near zero, around which "
                f'trend="n" takes it to move; {remedy}.'
            )

    def explosive(self, trend: str, lags: int) -> Iterator[str]:
        ratio = float(adf(Sample(self.seen.y, trend, lags))[0])
        if ratio > _EXPLOSIVE[trend]:
            yield (
                f"The series looks explosive up to {self._at(-1)} (Dickey-Fuller t = {ratio:.1f}), "
                "which is neither a unit root nor stationary; take logarithms if it grows in "
                "proportion, or end the sample before the surge."
            )

    def unit_root(self, pvalue: float, harm: str) -> Iterator[str]:
        if pvalue > 0.1:
            yield (
                f"From {self._at(0)} to {self._at(-1)}, ADF and KSS do not rule out a unit root "
                f"(p = {pvalue:.2f}), under which {harm}; use the changes, unless you have other "
                "grounds for stationarity."
            )

    def _at(self, position: int) -> str:
        return place(self._index, position)
