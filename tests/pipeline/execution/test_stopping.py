"""Stopping a process that stands in for Snakemake, and signals itself."""

import subprocess
import sys

import pytest

PRELUDE = """
import os, signal, subprocess, time
from nlroot.pipeline.execution.stopping import STOP
signal.signal(signal.SIGHUP, signal.SIG_DFL)
"""


def outcome(code):
    command = [sys.executable, "-c", PRELUDE + code]
    return subprocess.run(command, capture_output=True, text=True, timeout=100)


@pytest.mark.parametrize(
    ("code", "status"),
    [
        pytest.param("os.kill(os.getpid(), signal.SIGHUP)", 129, id="the terminal closes"),
        pytest.param(
            "try: os.kill(os.getpid(), signal.SIGTERM); time.sleep(50)\nexcept SystemExit: pass",
            143,
            id="the first exception is swallowed",
        ),
        pytest.param(
            "signal.signal(signal.SIGTERM, lambda *_: None); os.kill(os.getpid(), signal.SIGTERM)",
            143,
            id="the scheduler has taken the signal",
        ),
    ],
)
def test_a_signal_ends_the_process_with_one_message(code, status):
    done = outcome(f"STOP.listen()\n{code}\ntime.sleep(50)")
    assert done.returncode == status
    assert done.stderr.startswith("nlroot: stopped by SIG")
    assert len(done.stderr.splitlines()) == 1


def test_a_run_under_nohup_goes_on():
    done = outcome("signal.signal(1, signal.SIG_IGN); STOP.listen(); os.kill(os.getpid(), 1)")
    assert (done.returncode, done.stderr) == (0, "")


def test_only_the_runs_children_are_killed_and_a_repeated_signal_lets_it_tidy_up():
    done = outcome("""
tee = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
STOP.listen()
job = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
try:
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(50)
finally:
    os.kill(os.getpid(), signal.SIGTERM)
    print(job.wait(), tee.poll())
""")
    assert done.stdout == "-9 None\n"


SIGNAL_TO_ANOTHER_THREAD = """
import signal, threading, time
from nlroot.pipeline.execution.stopping import STOP

def receive():
    time.sleep(0.3)
    signal.pthread_kill(threading.get_ident(), signal.SIGTERM)

STOP.listen()
threading.Thread(target=receive, daemon=True).start()
threading.Event().wait()
"""


def test_a_signal_that_another_thread_receives_stops_a_waiting_run():
    command = [sys.executable, "-c", SIGNAL_TO_ANOTHER_THREAD]
    assert subprocess.run(command, capture_output=True, timeout=60).returncode == 143
