"""Summarises the last run from Snakemake's benchmark files: `python benchmarks/pipeline.py`.

Run it after `make clean` and one full run with no more jobs at once than there are cores, so that
a job's wall time is its CPU time.
"""

import heapq
from pathlib import Path

import pandas as pd

LOGS = Path("logs/benchmarks")
LOCAL_CORES = 2


def jobs() -> pd.DataFrame:
    rows = []
    for path in LOGS.rglob("*.tsv"):
        rule, name = path.relative_to(LOGS).parts[:2]
        group = {"qem_walks": "abg2011", "experiments": "extensions"}.get(
            name.split(".")[0], name.split(".")[0]
        )
        measured = pd.read_csv(path, sep="\t").iloc[0]
        rows.append(
            {"rule": rule, "group": group, "seconds": measured["s"], "mb": measured["max_rss"]}
        )
    return pd.DataFrame(rows)


def makespan(seconds: pd.Series, cores: int) -> float:
    """Longest job first, each to the core that is free soonest."""
    finishing = [0.0] * cores
    for job in sorted(seconds, reverse=True):
        heapq.heapreplace(finishing, finishing[0] + job)
    return max(finishing)


def main() -> None:
    run = jobs()
    print(
        "| Part | Simulation jobs | Their minutes | Tables and figures | Their minutes | Longest "
        "job, s | Most memory, MB |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, part in [*run.groupby("group"), ("**All**", run)]:
        kinds = (
            part["seconds"][(part["rule"] == "simulate") == wanted] for wanted in (True, False)
        )
        counts = " | ".join(f"{len(times)} | {times.sum() / 60:.1f}" for times in kinds)
        print(f"| {name} | {counts} | {part['seconds'].max():.0f} | {part['mb'].max():.0f} |")
    simulations, exhibits = (
        run["seconds"][(run["rule"] == "simulate") == k] for k in (True, False)
    )
    print(
        f"\n| Cores | Simulations, minutes | With the rest on {LOCAL_CORES} local "
        "cores | With the rest on 8 |"
    )
    print("|--:|--:|--:|--:|")
    for cores in (8, 64, 256):
        first = makespan(simulations, cores)
        totals = " | ".join(
            f"{(first + makespan(exhibits, local)) / 60:.1f}" for local in (LOCAL_CORES, 8)
        )
        print(f"| {cores} | {first / 60:.1f} | {totals} |")
    print(
        "\nThe longest chain takes at most "
        f"{simulations.max() + exhibits.max():.0f} s, and then the report."
    )


if __name__ == "__main__":
    main()
