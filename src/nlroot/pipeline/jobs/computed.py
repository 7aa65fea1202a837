"""The numbers of a table or figure before they are typeset or drawn, and their stored form."""

import dataclasses
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.support.files import write_text


@dataclass(frozen=True)
class Computed:
    """What the function of a table or figure yielded, and the data that it had."""

    cells: list[Cell]
    """The cells of a table."""
    numbers: pd.DataFrame | None
    """The plotted numbers of a figure, if it has any."""
    notes: list[str]
    """The notes that depend on the run."""
    checksums: dict[str, str]
    """The SHA-256 of each source file, and of each of a user's files, that was read."""
    lacking: list[str]
    """The source files that the run could not have."""

    @property
    def missing(self) -> str:
        """Return a clause that names the sources which the run lacked, or nothing."""
        if not self.lacking:
            return ""
        return f"This run could not have {', '.join(self.lacking)}"


def write_computed(path: Path, computed: Computed) -> None:
    """Store the numbers as JSON, which keeps every digit and tells a number from text."""
    content = dict(vars(computed))
    content["cells"] = [dataclasses.asdict(cell) for cell in computed.cells]
    if computed.numbers is not None:
        content["numbers"] = computed.numbers.to_dict("list")
    write_text(path, json.dumps(content, ensure_ascii=False, default=_plain) + "\n")


def read_computed(path: Path) -> Computed:
    """Return what `write_computed` stored."""
    content = json.loads(path.read_text(encoding="utf-8"))
    content["cells"] = [Cell(**fields) for fields in content["cells"]]
    if content["numbers"] is not None:
        content["numbers"] = pd.DataFrame(content["numbers"])
    return Computed(**content)


def _plain(value: Any) -> Any:
    """Return one of NumPy's numbers as Python's own."""
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"cannot store {value!r}: an application yields only numbers and text")
