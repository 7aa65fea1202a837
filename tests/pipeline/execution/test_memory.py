"""The free memory, with made-up control groups and Slurm allocations."""

from types import SimpleNamespace

import psutil
import pytest

from nlroot.pipeline.execution import memory

ON_MACHINE = 10**12


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Return a function that writes the system's files."""
    monkeypatch.setattr(memory, "_OWN_PROCESS", tmp_path / "self")
    monkeypatch.setattr(memory, "_CGROUPS", tmp_path)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=ON_MACHINE))
    for variable in ("SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU"):
        monkeypatch.delenv(variable, raising=False)

    def write(folder, files):
        (tmp_path / folder).mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (tmp_path / folder / name).write_text(f"{text}\n")

    return write


def test_without_limits_it_is_the_machines(write):
    assert memory.free_memory() == ON_MACHINE


def test_a_limit_above_our_own_group_counts_and_cached_files_are_free(write):
    write("self", {"cgroup": "0::/job/step"})
    stat = "anon 400\nactive_file 100\ninactive_file 200"
    write("job/step", {"memory.max": "max", "memory.current": 700, "memory.stat": stat})
    write("job", {"memory.max": 1000, "memory.current": 700, "memory.stat": stat})
    assert memory.free_memory() == 600


def test_a_container_of_the_first_version_has_its_group_at_the_top(write):
    write("self", {"cgroup": "5:cpu,cpuacct:/docker/abc\n4:memory:/docker/abc\n0::/"})
    files = {"memory.limit_in_bytes": 1000, "memory.usage_in_bytes": 700}
    write("memory", files | {"memory.stat": "inactive_file 1\ntotal_inactive_file 50"})
    assert memory.free_memory() == 350


@pytest.mark.parametrize(
    "variables",
    [{"SLURM_MEM_PER_NODE": "4000"}, {"SLURM_MEM_PER_CPU": "1000", "SLURM_CPUS_ON_NODE": "4"}],
)
def test_a_slurm_allocation_counts_less_what_the_run_holds(write, monkeypatch, variables):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(memory, "memory_of_tree", lambda process_id: 300 * memory.MEGABYTE)
    assert memory.free_memory() == 3700 * memory.MEGABYTE
