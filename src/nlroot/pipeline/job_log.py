"""A job's log, which holds its CPU time or the traceback of its failure."""

import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from nlroot.errors import NlrootError


@contextmanager
def logged(log: str) -> Iterator[None]:
    """Keep a failure's traceback in the log, and show the user only its cause."""
    start = time.process_time()
    with Path(log).open("w", encoding="utf-8") as stream:
        try:
            yield
        except Exception as error:
            traceback.print_exc(file=stream)
            if isinstance(error, NlrootError | OSError):
                sys.exit(f"nlroot: {error}")
            raise
        stream.write(f"finished in {time.process_time() - start:.2f} s of CPU\n")
