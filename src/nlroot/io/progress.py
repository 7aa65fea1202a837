"""Signs of life on standard error. Work that ends within two seconds prints nothing."""

import datetime
import sys
import threading
import time
from typing import Self

PROGRESS_VARIABLE = "NLROOT_PROGRESS"
"""By this `nlroot run` asks the workflow for a bar in place of each job."""
_PATIENCE = 2.0


class Progress:
    """A bar in a terminal, and elsewhere a line `every` so many seconds.

    With `shown` None, it shows only in a terminal or notebook. A thread draws it, so that it
    goes on while Numba compiles.
    """

    def __init__(self, task: str = "", shown: bool | None = False, every: float = 5) -> None:
        self._interactive = bool(sys.stderr and sys.stderr.isatty()) or "ipykernel" in sys.modules
        self._task, self._share, self._every = task, 0.0, every
        self._started, self._done = time.monotonic(), threading.Event()
        wanted = self._interactive if shown is None else shown
        self._thread = threading.Thread(target=self._show, daemon=True) if wanted else None

    def reached(self, share: float) -> None:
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
        from rich import console, progress

        name, state = (
            progress.TextColumn(text, markup=False)
            for text in ("{task.description}", "{task.fields[state]}")
        )
        options = {
            "console": console.Console(stderr=True),
            "transient": True,
            "redirect_stdout": False,
        }
        with progress.Progress(name, progress.BarColumn(), state, **options) as bar:  # type: ignore[arg-type]
            task = bar.add_task(self._task, total=1, state=self._state())
            while not self._done.wait(0.25):
                bar.update(task, completed=self._share, state=self._state())

    def _state(self) -> str:
        if not self._share:
            return "working (the first run also compiles)"
        left = (time.monotonic() - self._started) * (1 - self._share) / self._share
        estimate = f", about {datetime.timedelta(seconds=round(left))} left"
        return f"{self._share:.0%}" + estimate * (self._share >= 0.03)
