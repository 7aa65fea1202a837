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
