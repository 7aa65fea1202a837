"""Writes what the library returns as the lines of a pin.

Text that users read follows a bar. A long run of numbers is given by its ends and two means.
"""

import dataclasses

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

LONGEST_RUN = 12
MOST_ROWS = 40


def public_attributes(kind):
    """Return the names of a class's public fields and properties."""
    names = {field.name for field in dataclasses.fields(kind)}
    names |= {name for name in dir(kind) if not callable(getattr(kind, name))}
    return sorted(name for name in names if not name.startswith("_"))


def lines_of(label, value):
    """Return the lines that describe a value of any kind."""
    if isinstance(value, str):
        return _text_lines(label, value)
    if isinstance(value, pd.DataFrame):
        return _frame_lines(label, value)
    if isinstance(value, pd.Series):
        return [f"{label} {_index(value.index)}, named {value.name}: {_run(value)}"]
    if isinstance(value, np.ndarray):
        return [f"{label} {_run(value)}"]
    if isinstance(value, Figure):
        return _figure_lines(value)
    if dataclasses.is_dataclass(value):
        names = public_attributes(type(value))
        return _nested_lines(type(value).__name__, {name: getattr(value, name) for name in names})
    if isinstance(value, dict) and value:
        return _nested_lines(label, value)
    if isinstance(value, list | tuple) and value:
        return _nested_lines(label, dict(enumerate(value)))
    return [f"{label} {_scalar(value)}"]


def _nested_lines(label, parts):
    lines = []
    for key, part in parts.items():
        lines += lines_of(f"{label}.{key}", part)
    return lines


def _text_lines(label, text):
    if "\n" not in text:
        return [f"{label} |{text}"]
    return [label, *(f"|{line}" for line in text.split("\n"))]


def _scalar(value):
    if isinstance(value, float):
        # Adding zero turns the -0.0 that rounding can leave into 0.0.
        return repr(float(f"{round(value, 14):.8g}") + 0.0)
    return str(value)


def _run(values):
    values = np.asarray(values)
    if len(values) <= LONGEST_RUN:
        return " ".join(map(_scalar, values))
    ends = f"{len(values)} values {_run(values[:2])} ... {_run(values[-2:])}"
    if values.dtype.kind not in "fi":
        return ends
    # The second mean weighs each value by its place, so it moves if values change places or signs.
    size = np.nanmean(np.abs(values))
    weighted = np.nanmean(values * np.linspace(0, 1, len(values)))
    return f"{ends}, mean size {_scalar(size)}, weighted mean {_scalar(weighted)}"


def _index(index):
    labels = [str(label) for label in index]
    if len(labels) > LONGEST_RUN:
        labels = [labels[0], "...", labels[-1]]
    return f"{type(index).__name__} {index.name or ''}[{', '.join(labels)}]"


def _frame_lines(label, frame):
    lines = [f"{label} {_index(frame.index)}, columns {', '.join(map(str, frame.columns))}"]
    if len(frame) > MOST_ROWS:
        lines += [f"  {name}: {_run(column)}" for name, column in frame.items()]
    else:
        lines += [_row(cells) for cells in frame.itertuples(name=None)]
    if frame.attrs:
        lines += lines_of("attrs", frame.attrs)
    return lines


def _row(cells):
    """Return a row's values, followed by its warnings as text."""
    values = [_scalar(cell) for cell in cells if not isinstance(cell, tuple)]
    warnings = [f" |{cell}" for cell in cells if isinstance(cell, tuple)]
    return "  " + " ".join(values) + "".join(warnings)


def _figure_lines(figure):
    lines = [f"inches {_run(figure.get_size_inches())}", f"title |{figure.get_suptitle()}"]
    for number, axes in enumerate(figure.axes):
        labels = [axes.get_title(side) for side in ("left", "center", "right")]
        lines.append(f"panel {number} |{''.join(labels)}")
        lines.append(f"  x label |{axes.get_xlabel()}")
        lines.append(f"  y label |{axes.get_ylabel()}")
        for curve in axes.lines:
            x, y = curve.get_xydata().T
            lines.append(f"  line {curve.get_linestyle()} {curve.get_marker()} {_name(curve)}")
            lines += [f"    x {_run(x)}", f"    y {_run(y)}"]
        for band in axes.collections:
            x, y = band.get_paths()[0].vertices.T
            lines += [f"  band {_name(band)}", f"    x {_run(x)}", f"    y {_run(y)}"]
        if axes.get_legend():
            entries = [entry.get_text() for entry in axes.get_legend().get_texts()]
            lines.append(f"  legend |{', '.join(entries)}")
    return lines


def _name(artist):
    """Return an artist's label. Matplotlib starts those that it makes up with an underscore."""
    if artist.get_label().startswith("_"):
        return "unlabelled"
    return artist.get_label()
