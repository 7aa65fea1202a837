"""Signs of life on standard error. Work that ends within two seconds prints nothing."""

import datetime
import sys
import threading
import time
from typing import Self

PROGRESS_VARIABLE = "NLROOT_PROGRESS"
"""The environment variable by which `nlroot run` asks the workflow for brief closing lines."""
_PATIENCE = 2.0
"""The seconds that pass before anything is shown."""
_REDRAW_SECONDS = 0.25
_SHARE_FOR_ESTIMATE = 0.03
"""The time that is left is estimated only once this share of the work is done."""


class Progress:
    """A context that shows a bar in a terminal, and elsewhere a line `every` so many seconds.

    With `shown` None, it shows only in a terminal or notebook. A thread draws it, so that it
    goes on while Numba compiles.
    """

    def __init__(self, task: str = "", *, shown: bool | None = False, every: float = 5) -> None:
        self._task = task
        self._every = every
        self._share = 0.0
        self._started = time.monotonic()
        self._done = threading.Event()
        if shown is None:
            shown = _is_interactive()
        self._thread = threading.Thread(target=self._show, daemon=True) if shown else None

    def reached(self, share: float) -> None:
        """Record the share of the work that is done, from 0 to 1."""
        self._share = share

    def __enter__(self) -> Self:
        self._started = time.monotonic()
        if self._thread:
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._done.set()
        if self._thread and self._thread.is_alive():
            self._thread.join()

    def _show(self) -> None:
        if self._done.wait(_PATIENCE):
            return
        if sys.stderr.isatty():
            self._draw_bar()
        while not self._done.is_set():
            print(f"{self._task}: {self._state()}", file=sys.stderr, flush=True)
            self._done.wait(self._every)

    def _draw_bar(self) -> None:
        """Keep a bar up to date until the work is done, and then remove it."""
        from rich import console, progress  # imported late, to keep start-up quick

        bar = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TextColumn("{task.fields[state]}", markup=False),
            console=console.Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        with bar:
            task = bar.add_task(self._task, total=1, state=self._state())
            while not self._done.wait(_REDRAW_SECONDS):
                bar.update(task, completed=self._share, state=self._state())

    def _state(self) -> str:
        """Return how far the work is, in words."""
        share = self._share
        if not share:
            return "working (the first run also compiles)"
        if share < _SHARE_FOR_ESTIMATE:
            return f"{share:.0%}"
        elapsed = time.monotonic() - self._started
        left = datetime.timedelta(seconds=round(elapsed * (1 - share) / share))
        return f"{share:.0%}, about {left} left"


def _is_interactive() -> bool:
    """Say whether standard error is a terminal, or the code runs in a notebook."""
    in_terminal = sys.stderr is not None and sys.stderr.isatty()
    return in_terminal or "ipykernel" in sys.modules
