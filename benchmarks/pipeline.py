"""The last run's CPU time by part, from its jobs' logs: `python benchmarks/pipeline.py`."""

import heapq
import re
from pathlib import Path

import pandas as pd

_LOGS = Path("logs")
_GROUPS = {"qem_walks": "abg2011", "experiments": "extensions"}


def jobs() -> pd.DataFrame:
    """Return a row for each finished job, with its part of the run and its CPU time."""
    rows = []
    for path in _LOGS.glob("*/*/**/*.log"):
        rule, name = path.relative_to(_LOGS).parts[:2]
        found = re.search(r"finished in ([\d.]+) s of CPU", path.read_text("utf-8"))
        if found:
            group = name.partition(".")[0]
            rows.append((rule == "simulate", _GROUPS.get(group, group), float(found[1])))
    return pd.DataFrame(rows, columns=["simulates", "group", "seconds"])


def makespan(seconds: pd.Series, cores: int) -> float:
    """Return how long the jobs take if the longest goes first, to the core that is free soonest."""
    finishing = [0.0] * cores
    for job in sorted(seconds, reverse=True):
        heapq.heapreplace(finishing, finishing[0] + job)
    return max(finishing)


def main() -> None:
    """Print the times as a Markdown table."""
    run = jobs()
    print("| Part | Simulation jobs | Seconds | Tables and figures | Seconds | Longest job |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, part in [*run.groupby("group"), ("**All**", run)]:
        kinds = (part["seconds"][part["simulates"] == wanted] for wanted in (True, False))
        counts = " | ".join(f"{len(times)} | {times.sum():.0f}" for times in kinds)
        print(f"| {name} | {counts} | {part['seconds'].max():.0f} |")
    for cores in (8, 64):
        minutes = makespan(run["seconds"][run["simulates"]], cores) / 60
        print(f"\nOn {cores} cores the simulations would take {minutes:.1f} minutes.")


if __name__ == "__main__":
    main()
