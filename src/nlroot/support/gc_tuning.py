"""Garbage collection in nlroot's own processes. The library leaves its caller's alone."""

import atexit
import gc


def collect_rarely() -> None:
    """Make the garbage collector run rarely, and not at all on exit.

    Importing and compiling make millions of lasting objects, which are not worth revisiting.
    """
    gc.set_threshold(200_000, 20)  # Python's own are some hundreds, and 10
    atexit.register(gc.freeze)
