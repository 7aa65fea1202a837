"""Garbage collection in nlroot's own processes."""

import atexit
import gc

from nlroot.support.gc_tuning import collect_rarely


def test_the_collector_runs_rarely_and_not_on_exit(monkeypatch):
    thresholds = []
    on_exit = []
    monkeypatch.setattr(gc, "set_threshold", lambda youngest, *_: thresholds.append(youngest))
    monkeypatch.setattr(atexit, "register", on_exit.append)
    collect_rarely()
    assert thresholds[0] >= 100_000
    assert on_exit == [gc.freeze]
