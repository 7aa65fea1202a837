"""Invented prices and exchange rates, and replies in the form that the BIS gives them."""

import numpy as np
import pandas as pd

MONTHS = pd.period_range("2020-01", periods=40, freq="M")
LOGS = pd.DataFrame(np.random.default_rng(2).normal(0, 0.02, (40, 5)).cumsum(axis=0), MONTHS)
PRICES = np.exp(4 + LOGS[[0, 1, 2]]).set_axis(["JP", "GB", "US"], axis=1)
RATES = np.exp(LOGS[[3, 4]]).set_axis(["JP", "GB"], axis=1)
PRICES_KEY, RATES_KEY = "WS_LONG_CPI/1.0/M.JP+GB.628", "WS_XRU/1.0/M.JP+GB..A"


def reply(table, power=0):
    """Newest first, as nothing promises an order."""
    lines = [
        f"M,{area},{month},{value / 10**power},{power}, A title,A".replace("nan", "NaN")
        for area in table
        for month, value in table[area][::-1].items()
    ]
    return "\n".join(
        ["FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT,TITLE,OBS_STATUS", *lines]
    ).encode()
