"""The last run's time and memory, by part, from its jobs' logs: `python benchmarks/pipeline.py`."""

import heapq
import re
from pathlib import Path

import pandas as pd

_LOGS = Path("logs")
_USAGE = re.compile(r"finished in ([\d.]+) s of CPU\npeak memory (\d+) MB")
_KINDS = {"simulate": "Simulations", "application": "Applications", "exhibit": "Tables and figures"}
_GROUPS = {"qem_walks": "abg2011", "experiments": "extensions"}


def jobs() -> pd.DataFrame:
    """Return a row for each finished job, with its part of the run, its CPU time and its memory."""
    rows = []
    for path in _LOGS.glob("*/*/**/*.log"):
        rule, name = path.relative_to(_LOGS).parts[:2]
        found = _USAGE.search(path.read_text("utf-8"))
        if found:
            group = name.partition(".")[0]
            kind = rule if rule in ("simulate", "application") else "exhibit"
            rows.append((kind, _GROUPS.get(group, group), float(found[1]), int(found[2])))
    return pd.DataFrame(rows, columns=["kind", "group", "seconds", "megabytes"])


def makespan(seconds: pd.Series, cores: int) -> float:
    """Return how long the jobs take if the longest goes first, to the core that is free soonest."""
    finishing = [0.0] * cores
    for job in sorted(seconds, reverse=True):
        heapq.heapreplace(finishing, finishing[0] + job)
    return max(finishing)


def main() -> None:
    """Print the numbers of jobs, their times and the peak memory as a Markdown table."""
    run = jobs()
    headings = " | ".join(f"{heading} | Seconds" for heading in _KINDS.values())
    print(f"| Part | {headings} | Longest job | Peak MB |")
    print("|---|" + "--:|" * (2 * len(_KINDS) + 2))
    for name, part in [*run.groupby("group"), ("**All**", run)]:
        fields = [name]
        for kind in _KINDS:
            times = part["seconds"][part["kind"] == kind]
            fields += [len(times), f"{times.sum():,.0f}"]
        fields += [f"{part['seconds'].max():.0f}", part["megabytes"].max()]
        print("|", " | ".join(map(str, fields)), "|")
    for cores in (8, 64):
        minutes = makespan(run["seconds"][run["kind"] == "simulate"], cores) / 60
        print(f"\nOn {cores} cores the simulations would take {minutes:.1f} minutes.")


if __name__ == "__main__":
    main()
