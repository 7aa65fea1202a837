"""The warnings about a series: what was seen, where, and what to do."""

import numpy as np
import pandas as pd

from nlroot.api.warnings.screening import Screening
from nlroot.api.warnings.spikes import Outlier
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import adf
from nlroot.io.pandas_input.checks import describe_position

_EXPLOSIVE_T_RATIO = {"n": 2.0, "c": 0.6, "ct": -0.33}
"""The 99% points of the Dickey-Fuller t ratio for each trend, from Fuller's table."""
_MOST_OUTLIERS_LISTED = 3
_UNIT_ROOT_LEVEL = 0.1
"""The level for ADF and KSS together, which is 5% for each of them."""

# These two limits are rules of thumb.
_UNCHANGED_SHARE = 0.5
"""A series moves in steps if at least this share of its changes are zero."""
_FAR_FROM_ZERO = 3
"""A value is far from zero beyond this many standard deviations of the changes."""


class SeriesWarnings:
    """The warnings that one series can give rise to.

    Each method returns a list with one sentence, or an empty list if it sees nothing wrong. The
    caller words the `harm` that the fault does to its result, and the `remedy` that it offers.
    `errors` are a model's residuals, if one was fitted.
    """

    def __init__(self, series: pd.Series, errors: pd.Series | None = None) -> None:
        self._index = series.index
        error_values = None if errors is None else errors.to_numpy()
        self.screening = Screening(series.to_numpy(), error_values)

    def drift(self, remedy: str) -> list[str]:
        """Warn if the mean change is significant."""
        t_ratio = self.screening.drift
        if not t_ratio:
            return []
        y = self.screening.y
        direction = "up" if t_ratio > 0 else "down"
        per_period = abs(y[-1] - y[0]) / (len(y) - 1)
        return [
            f"The series drifts {direction}, by {per_period:.3g} a period from {self._at(0)} to "
            f"{self._at(-1)} (t = {t_ratio:.1f}), which this specification leaves out; {remedy}."
        ]

    def outliers(self, harm: str) -> list[str]:
        """Warn of values that leave the series' path and come back."""
        spikes = self.screening.spikes
        if not spikes:
            return []
        places = ", ".join(self._span(spike) for spike in spikes[:_MOST_OUTLIERS_LISTED])
        if len(spikes) > _MOST_OUTLIERS_LISTED:
            places += " and elsewhere"
        size = f"{spikes[0].size:.0f} times the usual change"
        if len(spikes) == 1:
            seen = f"There is an outlier at {places}, {size}"
        else:
            seen = f"There are outliers at {places}, up to {size}"
        return [
            f"{seen}, which {harm}; check the data, and compare with the result when such values "
            "are replaced by their neighbours' mean."
        ]

    def volatility(self, harm: str, remedy: str) -> list[str]:
        """Warn of a break in volatility, or else of volatile spells, or else of one large error."""
        screening = self.screening
        if screening.variance_break is not None:
            ratio = screening.variance_break.ratio
            change = "rises to" if ratio > 1 else "falls to"
            seen = (
                f"Volatility {change} {ratio:.2g} times its earlier level at about "
                f"{self._at(screening.variance_break.start)}"
            )
        elif screening.cluster is not None:
            seen = f"Volatility comes in spells, the strongest around {self._at(screening.cluster)}"
        elif screening.jump is not None:
            jump = screening.jump
            seen = (
                f"The change at {self._at(jump.start)} is an outlier of {jump.size:.0f} "
                "standard deviations, as with fat tails or passing volatility"
            )
        else:
            return []
        return [f"{seen}, so {harm}; {remedy}."]

    def steps(self) -> list[str]:
        """Warn if the series stands still for half of the time or more."""
        share = self.screening.share_unchanged
        if share < _UNCHANGED_SHARE:
            return []
        return [
            f"The series stays unchanged in {share:.0%} of the periods from {self._at(0)} to "
            f"{self._at(-1)}, like a peg or a policy rate, which these models do not describe; "
            "use a lower frequency, or the part of the sample in which it moves."
        ]

    def far_from_zero(self, remedy: str) -> list[str]:
        """Warn if the series, which is taken to move around zero, never comes near it."""
        y = self.screening.y
        keeps_its_sign = (y * y[0] > 0).all()
        keeps_its_distance = np.abs(y).min() > _FAR_FROM_ZERO * np.diff(y).std()
        if keeps_its_sign and keeps_its_distance:
            return [
                f"The series starts at {y[0]:.3g} and never comes near zero, around which "
                f'trend="n" takes it to move; {remedy}.'
            ]
        return []

    def explosive(self, trend: str, lags: int) -> list[str]:
        """Warn if the Dickey-Fuller t ratio lies far out in its upper tail."""
        t_ratio = float(adf(Sample(self.screening.y, trend, lags))[0])
        if t_ratio > _EXPLOSIVE_T_RATIO[trend]:
            return [
                f"The series looks explosive up to {self._at(-1)} (Dickey-Fuller t = "
                f"{t_ratio:.1f}), which is neither a unit root nor stationary; take logarithms if "
                "it grows in proportion, or end the sample before the surge."
            ]
        return []

    def unit_root(self, pvalue: float, harm: str) -> list[str]:
        """Warn unless this joint p-value of ADF and KSS rules out a unit root."""
        if pvalue > _UNIT_ROOT_LEVEL:
            return [
                f"From {self._at(0)} to {self._at(-1)}, ADF and KSS do not rule out a unit root "
                f"(p = {pvalue:.2f}), under which {harm}; use the changes, unless you have other "
                "grounds for stationarity."
            ]
        return []

    def _span(self, outlier: Outlier) -> str:
        """Name the date of an outlier, or its first and last date if it covers several."""
        if outlier.length == 1:
            return self._at(outlier.start)
        last = outlier.start + outlier.length - 1
        return f"{self._at(outlier.start)} to {self._at(last)}"

    def _at(self, position: int) -> str:
        """Name the date or label at this position of the series."""
        return describe_position(self._index, position)
