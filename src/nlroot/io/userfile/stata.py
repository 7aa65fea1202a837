"""Reading a Stata file. A category shows its labels, so that its codes are never tested."""

from pathlib import Path

import pandas as pd

from nlroot.errors import FileError
from nlroot.io.userfile import pandas_internals
from nlroot.support import limits

Labels = dict[float, str]
"""The label of each code."""

_LABELLED_SHARE = 0.5
"""A Stata variable is a category if more than this share of its values have labels."""


def read_table(path: Path) -> pd.DataFrame:
    """Return the variables of a Stata file."""
    try:
        with pd.read_stata(path, iterator=True) as reader:
            # pandas' own conversion would make a category of a number with one labelled value.
            frame = reader.read(convert_categoricals=False)
            label_sets = reader.value_labels()
            set_names = pandas_internals.label_set_names(reader)
    except Exception as error:  # a damaged file fails in many ways inside the reader
        raise FileError(f"is not a readable Stata file: {error}") from None
    limits.cells(frame.size, columns=frame.shape[1])

    for variable in frame.columns:
        if set_names is None:
            labels = _labels_by_rereading(path, frame[variable], label_sets)
        else:
            labels = label_sets.get(set_names[variable], {})
        if labels and _labelled_share(frame[variable], labels) > _LABELLED_SHARE:
            frame[variable] = frame[variable].astype(object).replace(labels)
    return frame


def _labelled_share(codes: pd.Series, labels: Labels) -> float:
    return codes.dropna().isin(labels).mean()


def _labels_by_rereading(path: Path, codes: pd.Series, label_sets: dict[str, Labels]) -> Labels:
    """Return a variable's labels by having pandas convert it, which reads the whole file again."""
    candidates = {}
    for name, labels in label_sets.items():
        if _labelled_share(codes, labels) > _LABELLED_SHARE:
            candidates[name] = labels
    if not candidates:
        return {}

    try:
        converted = pd.read_stata(path, columns=[codes.name])[codes.name]
    except ValueError:
        # pandas refuses a set that gives two codes one label. A set is often named as its variable.
        if codes.name in candidates:
            return candidates[codes.name]
        for labels in candidates.values():
            if len(set(labels.values())) < len(labels):
                return labels
        return {}

    found = {}
    for code, shown in zip(codes, converted, strict=True):
        if isinstance(shown, str):
            found[code] = shown
    return found
