"""The verdicts counted for the terminal, as a run's closing lines and in `nlroot diff`."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from nlroot.io.terminal import plain_table
from nlroot.replication.exhibits.cells import FALLBACK_NOTE
from nlroot.replication.judging import claim_verdicts, comparison


def verdict_counts(rows: Iterable[Mapping[str, object]]) -> str:
    """Return a table that counts the rows of comparison.csv by table, reading and verdict.

    A cell on fallback data is counted apart, whatever its verdict.
    """
    counts: dict[tuple[str, str, str], Counter[str]] = {}
    for row in rows:
        group = (str(row["paper"]), str(row["table"]), str(row["reading"]))
        verdict = "fallback" if FALLBACK_NOTE in str(row["note"]) else str(row["verdict"])
        counts.setdefault(group, Counter())[verdict] += 1
    verdicts = list(comparison.VERDICTS)
    if any("fallback" in count for count in counts.values()):
        verdicts.append("fallback")
    lines = [("paper", "table", "reading", "cells", *verdicts)]
    for group, count in counts.items():
        lines.append((*group, str(count.total()), *_entries(count, verdicts)))
    # Names are aligned to the left, and counts to the right.
    return plain_table(lines, "<<<>" + ">" * len(verdicts))


def claim_counts(rows: Iterable[Mapping[str, str]]) -> str:
    """Return a table that counts the rows of claims.csv by paper and verdict."""
    counts: dict[str, Counter[str]] = {}
    for row in rows:
        counts.setdefault(row["paper"], Counter())[row["verdict"]] += 1
    verdicts = list(claim_verdicts.VERDICTS)
    lines = [("paper", *verdicts)]
    for paper, count in counts.items():
        lines.append((paper, *_entries(count, verdicts)))
    return plain_table(lines, "<" + ">" * len(verdicts))


def scale_statement(scale: float) -> str:
    """Say how many replications a run made, and what a reduced one proves."""
    if scale == 1:
        return "Scale 1: the configured replication counts in full."
    statement = f"Scale {scale:g}: {scale:g} times the configured replication counts."
    if scale < 1:
        statement += " That widens every simulated tolerance, so these matches prove less."
    return statement


def _entries(count: Counter[str], verdicts: Sequence[str]) -> list[str]:
    """Return the count of each verdict as text, with a dot for none."""
    entries = []
    for verdict in verdicts:
        entries.append(str(count[verdict]) if count[verdict] else ".")
    return entries
