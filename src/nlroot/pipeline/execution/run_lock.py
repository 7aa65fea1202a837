"""Tells whether a live run is using the working folder.

Snakemake's own lock outlasts a run that was killed, and not all of its backends keep it in files.
So each run also holds a file of ours, which the system releases however the run ends.
"""

import os
import socket
import sys
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import psutil

if sys.platform != "win32":
    import fcntl

_RUNS = Path(".snakemake/nlroot/runs")
_SNAKEMAKE_LOGS = Path(".snakemake/log")
# Where the file system has no locks, a run on another machine is known by touching its file.
_TOUCH_SECONDS = 20
_SILENT_SECONDS = 120


def run_is_going() -> bool:
    """Tell whether a live run is using the working folder. Asking creates nothing.

    The process that asks counts only while it holds the lock.
    """
    if any(_is_held(file) for file in _RUNS.glob("*.run")):
        return True
    return _another_snakemake_is_logging()


@contextmanager
def held() -> Iterator[None]:
    """Mark the working folder as in use. Several runs with separate outputs may do so at once."""
    _RUNS.mkdir(parents=True, exist_ok=True)
    for earlier in _RUNS.glob("*.run"):
        if not _is_held(earlier):
            with suppress(OSError):
                earlier.unlink()

    file = _RUNS.resolve() / f"{uuid.uuid4().hex}.run"
    # The file gets its name only once it is locked, or another run could take it for a dead one.
    unnamed = file.with_suffix(".new")
    unnamed.write_text(f"{socket.gethostname()}\n{os.getpid()}\n", encoding="utf-8")
    released = threading.Event()
    with unnamed.open("r+b") as stream:
        try:
            _lock(stream, shared=False)
        except OSError:
            stream.close()  # Windows cannot rename an open file
        unnamed.replace(file)
        threading.Thread(target=_keep_touching, args=(file, released), daemon=True).start()
        try:
            yield
        finally:
            released.set()
            file.unlink(missing_ok=True)


def _lock(stream: IO[bytes], *, shared: bool) -> None:
    """Lock a file. Raise BlockingIOError if it is taken, and another OSError without locks."""
    if sys.platform == "win32":
        raise OSError("there is no flock")
    kind = fcntl.LOCK_SH if shared else fcntl.LOCK_EX
    fcntl.flock(stream, kind | fcntl.LOCK_NB)


def _keep_touching(file: Path, released: threading.Event) -> None:
    while not released.wait(_TOUCH_SECONDS):
        with suppress(OSError):
            os.utime(file)


def _is_held(file: Path) -> bool:
    """Tell whether the run that wrote this file is alive."""
    try:
        with file.open("rb") as stream:
            _lock(stream, shared=True)
    except BlockingIOError:
        return True
    except OSError:
        return _seems_alive(file)
    return False


def _seems_alive(file: Path) -> bool:
    """Judge a run without locks: by its last touch and, on this machine, by its process."""
    try:
        silent_seconds = time.time() - file.stat().st_mtime
        host, process_id = file.read_text(encoding="utf-8").splitlines()
        if host != socket.gethostname():
            return silent_seconds < _SILENT_SECONDS
        process = psutil.Process(int(process_id))
        # A process that began after the last touch has only inherited the number.
        is_the_writer = time.time() - process.create_time() > silent_seconds - 2
        return is_the_writer and process.status() != psutil.STATUS_ZOMBIE
    except (OSError, ValueError, psutil.Error):
        return False


def _another_snakemake_is_logging() -> bool:
    """Tell whether a Snakemake on this machine has its log in the working folder open.

    That finds a run that is still being planned, and one in a folder of the first release, whose
    Snakefile never takes our lock. A dry run keeps no log.
    """
    if not _SNAKEMAKE_LOGS.is_dir():
        return False
    logs = _SNAKEMAKE_LOGS.resolve()
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if process.pid != os.getpid() and _writes_in(process, logs):
                return True
    return False


def _writes_in(process: psutil.Process, folder: Path) -> bool:
    if not Path(process.cwd()).samefile("."):
        return False
    for file in process.open_files():
        # Only Linux gives the mode, which tells Snakemake from a program that shows its log.
        is_written = getattr(file, "mode", "a") != "r"
        if is_written and Path(file.path).parent == folder:
            return True
    return False


if __name__ == "__main__" and run_is_going():  # `make restart` asks before it unlocks
    sys.exit(
        "nlroot: a run is going in this folder. Wait for it, or stop it with Ctrl-C or `kill`."
    )
