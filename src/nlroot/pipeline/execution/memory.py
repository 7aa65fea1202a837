"""How much memory this process may still use, and how much it has used at its peak, in bytes."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

MEGABYTE = 2**20
"""In bytes."""

_OWN_PROCESS = Path("/proc/self")
_CGROUPS = Path("/sys/fs/cgroup")


@dataclass(frozen=True)
class _CgroupFiles:
    """Where one version of Linux's control groups keeps a group's memory."""

    folder: str
    limit: str
    used: str
    cached: tuple[str, ...]  # lines of memory.stat; cached files are dropped when memory is short


_VERSION_1 = _CgroupFiles(
    "memory",
    "memory.limit_in_bytes",
    "memory.usage_in_bytes",
    ("total_active_file", "total_inactive_file"),
)
_VERSION_2 = _CgroupFiles("", "memory.max", "memory.current", ("active_file", "inactive_file"))


def free_memory() -> int:
    """Return the least of what is free on the machine, in a container and in a Slurm allocation."""
    amounts = [psutil.virtual_memory().available, *_free_in_cgroups()]
    allocation = _slurm_allocation()
    if allocation:
        amounts.append(allocation - memory_of_tree(os.getpid()))
    return max(min(amounts), 0)


def memory_of_tree(process_id: int) -> int:
    """Return the memory that a process and its descendants hold."""
    total = 0
    with suppress(psutil.Error):
        root = psutil.Process(process_id)
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.Error):
                total += process.memory_info().rss
    return total


def forget_peak() -> None:
    """Measure the peak from here on. Only Linux can; elsewhere it counts from the start."""
    with suppress(OSError):
        (_OWN_PROCESS / "clear_refs").write_bytes(b"5")


def peak_memory() -> int:
    """Return the most memory that this process has held."""
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    with suppress(OSError):
        found = re.search(rb"VmHWM:\s*(\d+) kB", (_OWN_PROCESS / "status").read_bytes())
        if found:
            return int(found[1]) * 1024

    import resource  # Windows has no such module

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def _slurm_allocation() -> int:
    """Return the memory that Slurm gave this job, or 0. Not every site enforces it by cgroups."""
    megabytes = _number_in("SLURM_MEM_PER_NODE")
    if not megabytes:
        megabytes = _number_in("SLURM_MEM_PER_CPU") * _number_in("SLURM_CPUS_ON_NODE")
    return megabytes * MEGABYTE


def _number_in(variable: str) -> int:
    value = os.environ.get(variable, "")
    return int(value) if value.isdecimal() else 0


def _free_in_cgroups() -> Iterator[int]:
    """Yield what is free under each limit on this process's control group or on one above it."""
    try:
        lines = (_OWN_PROCESS / "cgroup").read_text(encoding="utf-8").splitlines()
    except OSError:
        return
    for line in lines:
        _number, controllers, path = line.split(":", maxsplit=2)
        if not controllers:
            files = _VERSION_2
        elif "memory" in controllers.split(","):
            files = _VERSION_1
        else:
            continue
        # A container sees its own group at the top, whatever the path says.
        own_group = Path(path.lstrip("/"))
        for group in (own_group, *own_group.parents):
            with suppress(OSError, ValueError):  # no such group, or its limit is "max"
                yield _free_in_group(_CGROUPS / files.folder / group, files)


def _free_in_group(group: Path, files: _CgroupFiles) -> int:
    limit = int((group / files.limit).read_bytes())
    used = int((group / files.used).read_bytes())
    for line in (group / "memory.stat").read_text(encoding="utf-8").splitlines():
        name, amount = line.split()
        if name in files.cached:
            used -= int(amount)
    return limit - used
