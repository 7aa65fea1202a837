"""The verdicts counted, as the run's closing lines."""

from collections import Counter
from collections.abc import Iterable, Mapping

from nlroot.io.terminal import plain_table
from nlroot.replication.exhibits.cells import FALLBACK
from nlroot.replication.judging import claim_verdicts
from nlroot.replication.judging.comparison import VERDICTS


def verdict_counts(rows: Iterable[Mapping[str, object]]) -> str:
    """A cell on fallback data is counted apart, whatever its verdict."""
    counts: dict[tuple[str, ...], Counter[object]] = {}
    for row in rows:
        line = (str(row["paper"]), str(row["table"]), str(row["reading"]))
        verdict = "fallback" if FALLBACK in str(row["note"]) else row["verdict"]
        counts.setdefault(line, Counter())[verdict] += 1
    kinds = VERDICTS + ("fallback",) * any(count["fallback"] for count in counts.values())
    lines: list[tuple[str, ...]] = [("paper", "table", "reading", "cells", *kinds)]
    lines += [
        (*line, str(count.total()), *(str(count[verdict] or ".") for verdict in kinds))
        for line, count in counts.items()
    ]
    return plain_table(lines, "<<<>" + ">" * len(kinds))


def claim_counts(rows: Iterable[Mapping[str, str]]) -> str:
    counts: dict[str, Counter[str]] = {}
    for row in rows:
        counts.setdefault(row["paper"], Counter())[row["verdict"]] += 1
    lines: list[tuple[str, ...]] = [("paper", *claim_verdicts.VERDICTS)]
    lines += [
        (paper, *(str(n[v] or ".") for v in claim_verdicts.VERDICTS)) for paper, n in counts.items()
    ]
    return plain_table(lines, "<>>>>")


def scale_statement(scale: float) -> str:
    if scale == 1:
        return "Scale 1: the configured replication counts in full."
    statement = f"Scale {scale:g}: {scale:g} times the configured replication counts."
    if scale < 1:
        statement += " That widens every simulated tolerance, so these matches prove less."
    return statement
