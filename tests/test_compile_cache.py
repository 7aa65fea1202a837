import os
import subprocess
import sys

PROGRAM = "import nlroot; print(nlroot.simulate('random_walk', 5).shape)"


def start(**environment):
    settings = {**os.environ, "NUMBA_DEBUG_CACHE": "1", **environment}
    return subprocess.Popen(
        [sys.executable, "-c", PROGRAM], env=settings, stdout=subprocess.PIPE, text=True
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
