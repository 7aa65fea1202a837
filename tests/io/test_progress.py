from types import SimpleNamespace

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
