"""An experiment's tests ranked by their mean power, as a Markdown table."""

from collections.abc import Sequence

import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.labels import label

NULL = "random_walk"


def ranking(cells: Sequence[Cell]) -> str:
    """Tests with the same rounded row share it, and each column's best is bold."""
    rates = pd.DataFrame({**cell.keys, "value": cell.value} for cell in cells)
    rates["family"] = [
        cell.keys.get("label") or label(str(cell.keys["process"]), {}) for cell in cells
    ]
    powers = rates[rates["process"] != NULL]
    means = powers.pivot_table("value", "test", "family", sort=False)
    means["All"] = means.mean(axis=1)
    rounded = means.sort_values("All", ascending=False, kind="stable").round().astype(int)
    rows: dict[tuple[int, ...], list[str]] = {}
    for test, row in rounded.iterrows():
        rows.setdefault(tuple(row), []).append(f"`{test}`")
    lines = [
        f"| Test | {' | '.join(rounded)} |",
        "|---|" + "--:|" * rounded.shape[1],
    ]
    for row, tests in rows.items():
        pairs = zip(row, rounded.max(), strict=True)
        entries = (f"**{power}**" if power == best else str(power) for power, best in pairs)
        lines.append(f"| {', '.join(tests)} | {' | '.join(entries)} |")
    sizes = ", ".join(dict.fromkeys(map(str, powers["T"])))
    draws = f"{cells[0].replications:,}"
    lead = f"Mean size-adjusted power in per cent over T = {sizes}, from {draws} draws a design:"
    return "\n".join([lead, "", *lines, ""])
