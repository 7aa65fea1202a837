import os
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


def test_jobs_that_start_together_compile_once(tmp_path):
    jobs = [start(NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(3)]
    outputs = [job.communicate(timeout=120)[0] for job in jobs]
    assert all("(5,)" in output for output in outputs)
    assert sorted("data saved" in output for output in outputs) == [False, False, True]


def test_an_unwritable_cache_falls_back_on_a_private_folder(tmp_path):
    (tmp_path / "file").touch()
    job = start(NUMBA_CACHE_DIR=str(tmp_path / "file/cache"), TMPDIR=str(tmp_path))
    assert f"data saved to '{tmp_path}/nlroot-{os.getuid()}/" in job.communicate(timeout=120)[0]


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda _: b"", lambda b: b[:-40] + bytes(20) + b[-20:]])
def test_a_damaged_cache_is_compiled_again(tmp_path, kind, damage):
    start(NUMBA_CACHE_DIR=str(tmp_path)).communicate(timeout=120)
    (path,) = tmp_path.rglob(f"*.{kind}")
    path.write_bytes(damage(path.read_bytes()))
    output = start(NUMBA_CACHE_DIR=str(tmp_path)).communicate(timeout=120)[0]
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
