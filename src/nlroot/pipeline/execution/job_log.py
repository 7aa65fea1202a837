"""A job's log, which holds its CPU time and peak memory, or the traceback of its failure."""

import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from nlroot.errors import NlrootError
from nlroot.pipeline.execution.memory import MEGABYTE, forget_peak, peak_memory


@contextmanager
def logged(log: str, *, alone: bool = True) -> Iterator[None]:
    """Keep a failure's traceback in the log, and show the user only its cause.

    A job that is not `alone` in its process is given its thread's time, and no memory.
    """
    clock = time.process_time if alone else time.thread_time
    start = clock()
    if alone:
        forget_peak()
    with Path(log).open("w", encoding="utf-8") as stream:
        try:
            yield
        except Exception as error:
            traceback.print_exc(file=stream)
            if isinstance(error, NlrootError | OSError):
                sys.exit(f"nlroot: {error}")
            raise
        stream.write(f"finished in {clock() - start:.2f} s of CPU\n")
        if alone:
            stream.write(f"peak memory {peak_memory() / MEGABYTE:.0f} MB\n")


def attempt(log: str, task: Callable[[], None], *, alone: bool) -> str:
    """Do the task with its log, and return what went wrong, if anything."""
    try:
        with logged(log, alone=alone):
            task()
    except SystemExit as stop:
        return str(stop.code).removeprefix("nlroot: ")
    except Exception as error:
        return f"{type(error).__name__}: {error}; {log} has the traceback"
    return ""
