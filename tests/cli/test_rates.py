import numpy as np
import pandas as pd
from click.testing import CliRunner
from command_line import run

from nlroot import read_series
from nlroot.cli import rates as rates_command
from nlroot.cli.main import main
from nlroot.datasets import rates


def test_the_command_gives_the_pipelines_series_for_the_test_command(downloads, mirror, tmp_path):
    arguments = [
        "rates",
        "germany",
        "JP",
        "--base",
        "canada",
        "--end",
        "2009",
        "-o",
        tmp_path / "q.csv",
    ]
    assert CliRunner().invoke(main, list(map(str, arguments))).exit_code == 0
    found = read_series(tmp_path / "q.csv")
    for country in ("germany", "japan"):
        ours, base = (rates.monthly_real_rate(downloads, c) for c in (country, "canada"))
        np.testing.assert_allclose(found[country], (ours - base)["1973-01":"2009-12"])


def test_notes_and_kept_replies_stay_out_of_the_csv(monkeypatch):
    frame = pd.DataFrame({"japan": [1.5]}, pd.Index(["1990-01"], name="month"))
    frame.attrs = {"notes": ["A gap"], "sources": [{"sha256": "pinned"}, {"file": "reply.csv"}]}
    monkeypatch.setattr(rates_command, "real_exchange_rates", lambda *_, **__: frame)
    result = run("rates", "japan")
    assert result.stdout_bytes == b"month,japan\n1990-01,1.5\n"
    assert result.stderr == "A gap\nkept the reply as reply.csv\n"
