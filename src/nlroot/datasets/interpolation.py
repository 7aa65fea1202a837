"""Quarterly prices for years of which only annual figures could be found."""

import numpy as np
import pandas as pd

from nlroot.errors import DataError


def extend_backwards(quarterly: pd.Series, annual: pd.Series) -> pd.Series:
    """Return the quarterly price levels, extended back to the first year of the annual ones.

    Each annual log price is put at the middle of its year, and interpolated linearly to the
    middles of the quarters. Prices are therefore flat in the first half of the first year. The
    result is scaled to have the quarterly series' mean over that series' first four quarters, and
    is used only before them.
    """
    overlap = quarterly.index[:4]
    if overlap[-1].year > annual.index[-1].year:
        raise DataError(
            f"the annual prices end in {annual.index[-1]}, so they cannot be linked to quarterly "
            f"ones that start in {overlap[0]}"
        )
    if annual.index[0].start_time >= overlap[0].start_time:
        return quarterly

    quarters = pd.period_range(annual.index[0].start_time, overlap[-1], freq="Q")
    middles_of_quarters = quarters.year + (quarters.quarter - 0.5) / 4
    middles_of_years = annual.index.year + 0.5
    logs = np.interp(middles_of_quarters, middles_of_years, np.log(annual))
    interpolated = pd.Series(np.exp(logs), quarters)

    scale = quarterly[overlap].mean() / interpolated[overlap].mean()
    earlier = scale * interpolated[quarters < overlap[0]]
    return pd.concat([earlier, quarterly])
