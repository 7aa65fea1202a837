"""Signs of life on standard error. Work that ends within two seconds prints nothing."""

import sys
import threading
from typing import Self

_PATIENCE = 2.0


class Progress:
    """A thread does the printing, so that it goes on while Numba compiles.

    With `shown` None, it shows in a terminal or a notebook.
    """

    def __init__(self, task: str = "", shown: bool | None = False) -> None:
        if shown is None:
            shown = bool(sys.stderr and sys.stderr.isatty()) or "ipykernel" in sys.modules
        self._task, self._share = task, 0.0
        self._done = threading.Event()
        self._printer = threading.Thread(target=self._print, daemon=True) if shown else None

    def reached(self, share: float) -> None:
        self._share = share

    def __enter__(self) -> Self:
        if self._printer:
            self._printer.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._done.set()
        if self._printer:
            self._printer.join()

    def _print(self) -> None:
        terminal, wait = sys.stderr.isatty(), _PATIENCE
        while not self._done.wait(wait):
            state = f"{self._share:.0%}" if self._share else "working (the first run also compiles)"
            line = f"{self._task}: {state}"
            print(
                f"\r\x1b[K{line}" if terminal else f"{line}\n", end="", file=sys.stderr, flush=True
            )
            wait = 0.25 if terminal else 5.0
        if terminal and wait != _PATIENCE:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
