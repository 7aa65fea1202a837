"""An experiment's tests ranked by their mean power, as a Markdown table."""

from collections.abc import Iterable, Sequence

import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.labels import label

NULL = "random_walk"
"""The process whose rejection rates are sizes, and so are no part of the mean power."""


def ranking(cells: Sequence[Cell]) -> str:
    """Return a sentence and a table of each test's mean power against each family of processes.

    Tests with the same rounded row share it, and each column's best is bold.
    """
    rates = pd.DataFrame(
        {**cell.keys, "value": cell.value, "family": _family(cell)} for cell in cells
    )
    powers = rates[rates["process"] != NULL]
    sample_sizes = ", ".join(str(T) for T in powers["T"].unique())
    introduction = (
        f"Mean size-adjusted power in per cent over T = {sample_sizes}, "
        f"from {cells[0].replications:,} draws a design:"
    )
    table = "\n".join(_markdown_table(_mean_powers(powers)))
    return f"{introduction}\n\n{table}\n"


def _family(cell: Cell) -> str | float:
    """Return the label that the configuration gives the cell's process, or else the usual one."""
    if cell.keys.get("label"):
        return cell.keys["label"]
    return label(str(cell.keys["process"]), {})


def _mean_powers(powers: pd.DataFrame) -> pd.DataFrame:
    """Return whole percentages by test and family, with the best test first.

    The last column is the mean of the others, so each family counts once.
    """
    means = powers.pivot_table("value", index="test", columns="family", sort=False)
    means["All"] = means.mean(axis=1)
    best_first = means.sort_values("All", ascending=False, kind="stable")
    return best_first.round().astype(int)


def _markdown_table(means: pd.DataFrame) -> list[str]:
    tests_by_row: dict[tuple[int, ...], list[str]] = {}
    for test, row in means.iterrows():
        tests_by_row.setdefault(tuple(row), []).append(f"`{test}`")
    lines = [_markdown_row(["Test", *means.columns]), "|---|" + "--:|" * len(means.columns)]
    for row, tests in tests_by_row.items():
        entries = [", ".join(tests)]
        for power, best in zip(row, means.max(), strict=True):
            entries.append(f"**{power}**" if power == best else str(power))
        lines.append(_markdown_row(entries))
    return lines


def _markdown_row(entries: Iterable[str]) -> str:
    return f"| {' | '.join(entries)} |"
