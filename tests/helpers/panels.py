"""An invented panel of three countries, and the layouts in which a user may hold it."""

import numpy as np
import pandas as pd

NAMES = ["Erewhon", "Narnia", "Utopia"]


def panel(frequency, seed=0, count=36):
    values = 990 + 9 * np.random.default_rng(seed).standard_normal((count, 3)).cumsum(axis=0)
    index = pd.period_range("1985", periods=count, freq=frequency, name="date")
    frame = pd.DataFrame(values.round(2), index, NAMES)
    frame.iloc[:4, 1] = frame.iloc[-2:, 2] = np.nan
    return frame


def long(frame):
    rows = frame.reset_index().melt("date", var_name="country", value_name="value")
    return rows.astype({"date": str})


LAYOUTS = {
    "columns": lambda frame, rng: frame.reset_index().astype({"date": str}),
    "newest first": lambda frame, rng: frame[::-1].reset_index().astype({"date": str}),
    "long": lambda frame, rng: long(frame),
    "long and shuffled": lambda frame, rng: long(frame).dropna().sample(frac=1, random_state=rng),
    "wide": lambda frame, rng: frame.T.rename(columns=str).reset_index(names="country"),
    "wide, newest first": lambda frame, rng: (
        frame[::-1].T.rename(columns=str).reset_index(names="c")
    ),
}
