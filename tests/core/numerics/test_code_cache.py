import json
import os
import shutil
import subprocess
import sys

import pytest

import nlroot

PROGRAM = "import nlroot; print(nlroot.simulate('random_walk', 5).shape)"


def start(first="", **environment):
    settings = {**os.environ, "NUMBA_DEBUG_CACHE": "1", **environment}
    return subprocess.Popen(
        [sys.executable, "-c", first + PROGRAM], env=settings, stdout=subprocess.PIPE, text=True
    )


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    """A cache that three jobs filled together, and what each of them printed."""
    folder = tmp_path_factory.mktemp("compiled")
    jobs = [start(NUMBA_CACHE_DIR=str(folder)) for _ in range(3)]
    return folder, [job.communicate(timeout=120)[0] for job in jobs]


@pytest.fixture
def cache(compiled, tmp_path):
    """A copy of that cache, which the test may damage."""
    folder, _ = compiled
    return shutil.copytree(folder, tmp_path / "cache")


def test_jobs_that_start_together_compile_once(compiled):
    _, outputs = compiled
    assert all("(5,)" in output for output in outputs)
    assert sorted("data saved" in output for output in outputs) == [False, False, True]


def test_an_unwritable_cache_falls_back_on_a_private_folder(tmp_path):
    (tmp_path / "file").touch()
    job = start(NUMBA_CACHE_DIR=str(tmp_path / "file/cache"), TMPDIR=str(tmp_path))
    assert f"data saved to '{tmp_path}/nlroot-{os.getuid()}/" in job.communicate(timeout=120)[0]


def test_an_undamaged_cache_is_loaded(cache):
    output = start(NUMBA_CACHE_DIR=str(cache)).communicate(timeout=120)[0]
    assert "data loaded" in output
    assert "data saved" not in output


# The search calls a function that is too long to inline, and whose sums the compiler reorders.
SUP_STATISTICS = """
import numpy as np
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr

walks = np.random.default_rng(1).standard_normal((50, 200)).cumsum(axis=1)
print(sup_lr(Sample(walks, "c", 1)).tolist())
"""


def test_the_job_that_compiles_and_a_job_that_loads_agree_in_every_digit(tmp_path):
    command = [sys.executable, "-c", SUP_STATISTICS]
    settings = {**os.environ, "NUMBA_DEBUG_CACHE": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    compiling = subprocess.check_output(command, env=settings, text=True)
    loading = subprocess.check_output(command, env=settings, text=True)
    assert "data saved" in compiling
    assert "data saved" not in loading
    statistics = json.loads(compiling.splitlines()[-1])
    assert len(statistics) == 50
    assert json.loads(loading.splitlines()[-1]) == statistics


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda _: b"", lambda b: b[:-40] + bytes(20) + b[-20:]])
def test_a_damaged_cache_is_compiled_again(cache, kind, damage):
    (path,) = cache.rglob(f"*.{kind}")
    path.write_bytes(damage(path.read_bytes()))
    output = start(NUMBA_CACHE_DIR=str(cache)).communicate(timeout=120)[0]
    assert "(5,)" in output
    assert "data saved" in output


def test_a_full_disk_costs_only_time(tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000));"
    assert "(5,)" in start(limit, NUMBA_CACHE_DIR=str(tmp_path)).communicate(timeout=120)[0]


def test_without_the_compiler_the_numbers_are_the_same():
    program = (
        "import nlroot; y = nlroot.simulate('estar', 40, phi=-1, gamma=0.1);"
        "print(nlroot.unit_root_test(y, 'kss', lags=1, replications=200).statistic);"
    )
    printed = start(program, NUMBA_DISABLE_JIT="1").communicate(timeout=120)[0]
    y = nlroot.simulate("estar", 40, phi=-1, gamma=0.1)
    expected = nlroot.unit_root_test(y, "kss", lags=1).statistic
    assert float(printed.split()[0]) == pytest.approx(expected, rel=1e-9)
