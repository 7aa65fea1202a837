import io
import sys
from types import SimpleNamespace

import pytest

from nlroot.io import progress


def test_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_PATIENCE", 0.0)
    with progress.Progress("testing", shown=True) as shown:
        shown.reached(0.5)
        printed = ""
        for _ in range(500):
            printed += capsys.readouterr().err
            if printed or shown._done.wait(0.01):
                break
    assert printed.startswith("testing: ")


def test_the_time_left_follows_from_the_share_that_is_done(monkeypatch):
    shown = progress.Progress()
    shown._started = 0
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: 30))
    shown.reached(0.02)
    assert shown._state() == "2%"
    shown.reached(0.25)
    assert shown._state() == "25%, about 0:01:30 left"
    shown.reached(0.03)
    assert shown._state() == "3%, about 0:16:10 left"


def test_work_that_has_not_advanced_may_be_compiling():
    assert progress.Progress()._state() == "working (the first run also compiles)"


class Terminal(io.StringIO):
    def isatty(self):
        return True


class DoneAfter:
    """An event that is set after so many waits, none of which takes any time."""

    def __init__(self, count):
        self.count = count
        self.waits = []

    def wait(self, seconds):
        self.waits.append(seconds)
        return self.is_set()

    def is_set(self):
        return len(self.waits) >= self.count


@pytest.mark.parametrize(("waits", "lines"), [([2], 0), ([2, 7, 7], 2)])
def test_a_log_gets_a_line_at_each_interval_after_two_seconds(capsys, waits, lines):
    shown = progress.Progress("testing", every=7)
    shown.reached(0.01)
    shown._done = DoneAfter(len(waits))
    shown._show()
    assert shown._done.waits == waits
    assert capsys.readouterr() == ("", "testing: 1%\n" * lines)


def test_a_terminal_gets_a_bar_with_the_task_as_it_is_written(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr("os.environ", {"TERM": "xterm", "COLUMNS": "100"})
    shown = progress.Progress("[red]gdp")
    shown.reached(0.01)
    shown._done = DoneAfter(3)
    shown._show()
    drawn = sys.stderr.getvalue()
    assert "[red]gdp " in drawn
    assert "1%" in drawn
    assert drawn.endswith("\x1b[2K")  # the line is erased


@pytest.mark.parametrize(
    ("stream", "in_notebook", "options", "expected"),
    [
        (Terminal(), False, {"shown": None}, True),
        (Terminal(), False, {}, False),
        (io.StringIO(), True, {"shown": None}, True),
        (io.StringIO(), False, {"shown": None}, False),
        (None, False, {"shown": None}, False),
    ],
)
def test_progress_may_show_only_where_someone_watches(
    monkeypatch, stream, in_notebook, options, expected
):
    modules = {"ipykernel": None} if in_notebook else {}
    monkeypatch.setattr(progress, "sys", SimpleNamespace(stderr=stream, modules=modules))
    assert (progress.Progress(**options)._thread is not None) == expected


def test_the_clock_starts_with_the_work_and_the_thread_ends_with_it(monkeypatch):
    shown = progress.Progress(shown=True)
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: -30))
    with shown:
        shown.reached(0.5)
        assert shown._state() == "50%, about 0:00:00 left"
    assert not shown._thread.is_alive()
