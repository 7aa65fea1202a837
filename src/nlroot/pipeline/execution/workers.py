"""The pool of workers, which grows as far as the jobs need and the free memory allows."""

import atexit
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from nlroot.pipeline.execution.memory import MEGABYTE, free_memory, memory_of_tree
from nlroot.pipeline.execution.processes import Guardian
from nlroot.pipeline.execution.snakemake_internals import run_logger
from nlroot.pipeline.execution.stopping import STOP
from nlroot.pipeline.execution.worker import Worker

WORKER_MEGABYTES = 600
"""The memory that is set aside for a worker. docs/cluster.md has the measurements."""
_IDLE_SECONDS = 30.0
"""A worker that has had no job for so long ends, and gives its memory back."""
_LOOK_AGAIN_SECONDS = 1.0


class Workers:
    """Lends workers to Snakemake's threads. There is always room for one."""

    def __init__(self) -> None:
        self._busy: set[Worker] = set()
        self._idle_since: dict[Worker, float] = {}  # the one that worked last comes last
        self._changed = threading.Condition()
        self._guardian = Guardian()
        self._has_said_limit = False
        self._dismissed = threading.Event()
        threading.Thread(target=self._keep_ending_idle_workers, daemon=True).start()
        atexit.register(self.dismiss)

    @contextmanager
    def borrow(self) -> Iterator[Worker]:
        """Wait for a worker, and take it back afterwards."""
        worker = self._take()
        try:
            yield worker
        finally:
            is_usable = worker.is_usable
            if not is_usable:
                worker.end()
            with self._changed:
                self._busy.remove(worker)
                if is_usable:
                    self._idle_since[worker] = time.monotonic()
                self._changed.notify()

    def dismiss(self) -> None:
        """End all workers."""
        self._dismissed.set()
        self._end_workers_idle_for(0)
        self._guardian.dismiss()

    def _take(self) -> Worker:
        with self._changed:
            while True:
                STOP.exit_if_requested()
                worker = self._idle_worker() or self._new_worker()
                if worker:
                    break
                # Another program may give memory back before one of our jobs ends.
                self._changed.wait(_LOOK_AGAIN_SECONDS)
            self._busy.add(worker)
        return worker

    def _idle_worker(self) -> Worker | None:
        while self._idle_since:
            worker, _since = self._idle_since.popitem()
            if worker.is_usable:
                return worker
            worker.end()
        return None

    def _new_worker(self) -> Worker | None:
        if self._busy and not self._has_room():
            self._say_limit()
            return None
        worker = Worker()
        self._guardian.watch(worker.process_id)
        if STOP.requested:  # it may have started just after the others were killed
            worker.end()
            STOP.exit_if_requested()
        return worker

    def _has_room(self) -> bool:
        """Tell whether one more worker fits, once the busy ones have grown to their full size."""
        full_size = WORKER_MEGABYTES * MEGABYTE
        room = free_memory()
        if room >= (len(self._busy) + 1) * full_size:
            return True
        for worker in self._busy:
            room -= max(full_size - memory_of_tree(worker.process_id), 0)
        return room >= full_size

    def _say_limit(self) -> None:
        if self._has_said_limit:
            return
        self._has_said_limit = True
        jobs = "1 job" if len(self._busy) == 1 else f"{len(self._busy)} jobs"
        run_logger().warning(
            f"nlroot: the free memory allows only {jobs} at a time, since each may need "
            f"{WORKER_MEGABYTES} MB."
        )

    def _keep_ending_idle_workers(self) -> None:
        while not self._dismissed.wait(_IDLE_SECONDS / 4):
            self._end_workers_idle_for(_IDLE_SECONDS)

    def _end_workers_idle_for(self, seconds: float) -> None:
        with self._changed:
            for worker, since in list(self._idle_since.items()):
                if time.monotonic() - since >= seconds:
                    del self._idle_since[worker]
                    worker.end()
