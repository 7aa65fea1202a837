import numpy as np
from click.testing import CliRunner

from nlroot import read_series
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
