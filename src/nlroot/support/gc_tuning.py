"""Garbage collection in nlroot's own processes. The library leaves its caller's alone."""

import atexit
import gc


def collect_rarely() -> None:
    """Importing and compiling make millions of lasting objects, not worth revisiting."""
    gc.set_threshold(200_000, 20)
    atexit.register(gc.freeze)
