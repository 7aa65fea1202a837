"""Long tables, in which a date comes once for each unit.

A unit is what a series belongs to, such as a country, and a key is a column that tells units apart.
A group is the rows of one unit at one frequency. Columns are compared by their `codes`.
"""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Integers
from nlroot.io.dates.frequencies import FREQUENCY_WORDS
from nlroot.io.userfile.raw_series import RawSeries, TimeColumn
from nlroot.io.userfile.table import Column
from nlroot.io.userfile.unit_names import name_units
from nlroot.support.wording import listed

_KEY_NAME = re.compile(
    r"(country|series|location|ref[_ ]area|geo|iso\d?[a-z]?|entity|ticker|symbol|indicator|subject|"
    r"variable|state|region|firm|unit)([_ ]?(code|name|id))?|id|key",
    re.IGNORECASE,
)
_VALUE_NAME = re.compile(r"(obs[_ ]?)?value(:.*)?", re.IGNORECASE)
"""If a column has such a name, the panel's other columns of numbers are codes."""
_FEWEST_REPEATS_EXPLAINED = 5
"""A key must explain this many repeated dates. A flag might explain one or two by chance."""
_ROWS_PER_REPEAT_EXPLAINED = 3
"""In a very short table, it is enough to explain one repeat for every so many rows."""
_MOST_REPEATS_LEFT = 0.5
"""If a larger share of the rows still repeat a date, the keys do not make the table a panel."""
_FEWEST_ROWS_PER_UNIT = 2
"""A column whose values have fewer rows than this on average is no key."""


def group_numbers(columns: list[Column], time_column: TimeColumn) -> Integers:
    """Return the number of each row's group, from 0. A table that is no panel has one group."""
    if time_column.times is None:
        return np.zeros(len(time_column.rows), np.int64)
    groups, _ = pd.factorize(time_column.times.frequencies)
    stamp_codes, _ = pd.factorize(time_column.times.stamps)
    periods = _pair_codes(groups, stamp_codes)
    for key in _find_keys(columns, periods):
        groups = _pair_codes(groups, key.codes)
    return groups


def series_by_group(
    columns: list[Column], time_column: TimeColumn, groups: Integers
) -> tuple[list[RawSeries], list[str]]:
    """Return a series for each group and each column of values, and notes for the user."""
    assert time_column.times is not None
    keys = [column for column in columns if _is_constant_within(column, groups)]
    variables = _value_columns(columns, keys)
    rows_of_groups = _rows_of_groups(groups)
    units = name_units(keys, np.array([rows[0] for rows in rows_of_groups]))
    groups_called = Counter(unit.name for unit in units)

    raw_series = []
    for rows, unit in zip(rows_of_groups, units, strict=True):
        own_times = time_column.take(rows)
        frequency = FREQUENCY_WORDS.get(time_column.times.frequencies[rows[0]], "")
        for variable in variables:
            # The name says no more than is needed to tell the series apart.
            words = [unit.name]
            if len(variables) > 1 or not unit.name:
                words.append(variable.name)
            if groups_called[unit.name] > 1:
                words.append(frequency)
            name = " ".join(word for word in words if word)
            aliases = (*unit.aliases, unit.name, variable.name, *variable.aliases, frequency)
            raw_series.append(RawSeries(name, variable.cells[rows], own_times, aliases))

    notes = []
    used = {*keys, *variables}
    skipped = [column for column in columns if column not in used and column.kind != "missing"]
    if skipped:
        notes.append(
            f"skipped as flags or codes: {listed(repr(column.name) for column in skipped)}"
        )
    notes.append(f"its rows belong to {len(units):,} units or frequencies, which are kept apart")
    return raw_series, notes


def _value_columns(columns: list[Column], keys: list[Column]) -> list[Column]:
    numeric = [column for column in columns if column.kind == "number" and column not in keys]
    named = [column for column in numeric if _VALUE_NAME.fullmatch(column.name)]
    return named or numeric


def _rows_of_groups(groups: Integers) -> list[Integers]:
    order = np.argsort(groups, kind="stable")
    starts_of_groups = np.flatnonzero(np.diff(groups[order])) + 1
    return np.split(order, starts_of_groups)


def _find_keys(columns: Sequence[Column], periods: Integers) -> list[Column]:
    """Return the columns that tell units apart. `periods` are equal for the rows of one period.

    Keys are added one at a time, each the column that leaves the fewest dates repeated.
    """
    numeric_count = [column.kind for column in columns].count("number")
    candidates = [column for column in columns if _could_be_key(column, numeric_count)]
    row_count = len(periods)
    fewest_explained = min(_FEWEST_REPEATS_EXPLAINED, row_count // _ROWS_PER_REPEAT_EXPLAINED)

    keys = []
    observations = periods  # equal for the rows of one period and, as far as is known, one unit
    repeats = _count_repeats(observations)
    while repeats and candidates:
        best, repeats_left = _best_key(candidates, observations)
        if repeats - repeats_left < fewest_explained:
            break
        keys.append(best)
        observations = _pair_codes(observations, best.codes)
        repeats = repeats_left
    if repeats > _MOST_REPEATS_LEFT * row_count:
        return []

    # Units that follow one another in time repeat no date, so only a column's name shows them.
    for column in candidates:
        if column not in keys and _KEY_NAME.fullmatch(column.name) and "" not in column.labels:
            keys.append(column)
    return keys


def _best_key(candidates: list[Column], observations: Integers) -> tuple[Column, int]:
    """Return the column that leaves the fewest repeats, and their number.

    Of two that do equally well, the one that makes fewer units wins.
    """
    repeats_left = {
        column: _count_repeats(_pair_codes(observations, column.codes)) for column in candidates
    }
    best = min(candidates, key=lambda column: (repeats_left[column], column.distinct_count))
    return best, repeats_left[best]


def _could_be_key(column: Column, numeric_count: int) -> bool:
    """Say whether a column may be a key, in a table that has so many columns of numbers."""
    most_units = len(column.cells) / _FEWEST_ROWS_PER_UNIT
    if not 1 < column.distinct_count <= most_units:
        return False
    if column.kind != "number":
        return True
    # Numbers may be the units' codes if they are whole, and another column is left for the values.
    are_whole = all(re.fullmatch(r"-?\d+", label) for label in set(column.labels))
    return are_whole and numeric_count > 1


def _pair_codes(first: Integers, second: Integers) -> Integers:
    """Return codes, from 0, that are equal where both of these are."""
    codes, _ = pd.factorize(first * (second.max() + 1) + second)
    return codes


def _is_constant_within(column: Column, groups: Integers) -> bool:
    """Say whether the column has one value in each group, so that it splits none of them."""
    return bool(_pair_codes(groups, column.codes).max() == groups.max())


def _count_repeats(codes: Integers) -> int:
    return len(codes) - len(np.unique(codes))
