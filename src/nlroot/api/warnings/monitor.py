"""The warnings of the monitor, which are all about the history that it takes to be stable."""

import pandas as pd

from nlroot.api.warnings.series import SeriesWarnings
from nlroot.io.pandas_input.checks import describe_position

_SIGNIFICANT = 2.6
"""An estimate this many standard errors away is significant at about 1%, on two sides."""


def history_warnings(
    history: pd.Series, *, estimate: float, std_error: float, given_d: float | None
) -> tuple[str, ...]:
    """Return what speaks against monitoring from this history.

    `estimate` and `std_error` are those of its memory d. `given_d` is the user's value, if any.
    """
    series_warnings = SeriesWarnings(history)
    return (
        *_unsuitable_memory(history, estimate, std_error, given_d),
        *series_warnings.outliers(harm="widens the boundary"),
        *series_warnings.volatility(harm="the level may not hold", remedy="choose a calm history"),
    )


def _unsuitable_memory(
    history: pd.Series, estimate: float, std_error: float, given_d: float | None
) -> list[str]:
    """Warn if the memory is far from the one given, or outside the monitor's range."""
    seen = (
        f"The history, up to {describe_position(history.index, -1)}, has a memory of about "
        f"d = {estimate:.2f} (s.e. {std_error:.2f})"
    )
    if given_d is not None:
        if abs(estimate - given_d) > _SIGNIFICANT * std_error:
            return [
                f"{seen}, far from the {given_d:g} given, so the level may not hold; let d be "
                "estimated."
            ]
        return []
    if estimate >= 0.5:
        return [
            f"{seen}, and the monitor is valid only below 0.5, so neither an alarm nor its absence "
            "can be trusted; monitor the changes, or the residuals of an autoregression."
        ]
    if estimate < -_SIGNIFICANT * std_error:
        return [f"{seen}, below the monitor's range; if these are changes, monitor the level."]
    return []
