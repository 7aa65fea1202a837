"""The invented files and exchange rates on which readers and commands are pinned."""

import os
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import fixed_series as fixed
import numpy as np
import pandas as pd
from checkout import ROOT
from flaky_server import FlakyServer
from invented import invented_sources

from nlroot.datasets.sources import Source

SMALL_FILES = {
    "german.csv": "Datum;Kurs\n01.03.2001;1,234\n01.02.2001;1,250\n01.01.2001;1,300\n",
    "days.csv": "day,rate\n01/02/2001,1.5\n02/02/2001,1.6\n03/02/2001,1.4\n",
    "marks.csv": "year;price\n2001;1,234\n2002;1,250\n2003;1,300\n",
    "wide.csv": "country,2001,2002,2003,2004\nNorth,1.5,1.7,1.6,1.9\nSouth,..,2.5,2.4,2.8\n",
    "panel.csv": (
        "country,year,cpi,wage\n"
        "AAA,2001,100,10\nAAA,2002,102,11\nAAA,2003,105,13\n"
        "BBB,2001,90,20\nBBB,2002,95,21\nBBB,2003,97,23\n"
    ),
    "faulty.csv": (
        "year,good,gap,words,negative\n"
        "2001,1.5,1.0,1.0,1.0\n2002,1.7,,2.0,-2.0\n2003,1.6,3.0,three,3.0\n2004,1.8,4.0,4.0,2.0\n"
    ),
    "empty.csv": "",
}

_COMPARISON = """\
paper,table,cell,reading,published,reproduced,std_error,replications,failed,tolerance,verdict,note
kss2003,table1,case=1;alpha=0.01,described,-2.82,{},0.0145,50000,0,0.0666,match,
kss2003,table1,case=2;alpha=0.01,described,-3.48,-3.2669838,0.0134,50000,0,0.0618,differs,
kss2003,table1,case=2;alpha=0.01,reconstructed,-3.48,-3.4712345,0.0134,50000,0,0.0618,match,
kss2003,table5,country=north,described,0.125,{},,,,0.0005,match,
bbc2010,table2,length=100,described,0.05,0.0512,0.002,10000,0,0.009,match,
"""


def write_data_files():
    """Write every data file into the current folder."""
    for name, text in SMALL_FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    columns = [fixed.WALK, fixed.LINEAR, fixed.LOUDER, fixed.RISING, fixed.GAP]
    quarters = pd.concat([fixed.quarterly(series) for series in columns], axis=1)
    quarters.round(6).to_csv("quarters.csv", index_label="quarter")
    prices = pd.DataFrame({"price": 100 * np.exp(fixed.LOGISTIC / 20)})
    prices.round(6).to_csv("months.csv", index_label="date")
    fixed.EXPONENTIAL.round(6).to_csv("exponential.csv", index_label="quarter")
    european = prices[:36] / 10
    european.to_csv(
        "european.csv", sep=";", decimal=",", float_format="%.3f", date_format="%d/%m/%Y"
    )
    with pd.ExcelWriter("book.xlsx") as book:
        prices.round(6).to_excel(book, sheet_name="prices", index_label="date")
        prices.round(1).to_excel(book, sheet_name="rounded", index_label="date")


def write_comparisons():
    """Write a run's comparison, one that agrees with it and one that does not."""
    Path("results").mkdir()
    Path("results/comparison.csv").write_text(_COMPARISON.format(-2.7822049, 0.1251))
    Path("near.csv").write_text(_COMPARISON.format(-2.79, 0.1251))
    Path("far.csv").write_text(_COMPARISON.format(-2.5, 0.13))


@contextmanager
def invented_mirror():
    """Serve invented series in place of the pinned source files."""
    mirror = Path("mirror")
    for file in pd.read_csv(ROOT / "data/sources.csv")["file"]:
        (mirror / file).parent.mkdir(parents=True, exist_ok=True)
        (mirror / file).touch()
    with (
        patch.dict(os.environ, NLROOT_DATA_MIRROR=str(mirror)),
        patch.object(Source, "verify"),
        invented_sources(),
    ):
        yield


@contextmanager
def invented_bis():
    """Answer on loopback as the BIS does for Japan and the United Kingdom."""
    with FlakyServer() as server:
        server.files["WS_LONG_CPI/1.0/M.JP+GB.628"] = _reply(seed=20, missing={"GB": [5]})
        server.files["WS_XRU/1.0/M.JP+GB..A"] = _reply(seed=21, missing={"JP": [14, 15]})
        address = server.url("").rstrip("/")
        with patch.dict(os.environ, NLROOT_BIS_URL=address, NLROOT_OFFLINE="0"):
            yield


def _reply(seed, missing):
    months = pd.period_range("2020-01", periods=18, freq="M")
    steps = fixed.shocks(seed, 2 * len(months)).reshape(2, -1)
    lines = ["REF_AREA,TIME_PERIOD,OBS_VALUE"]
    for area, values in zip(("JP", "GB"), 100 + steps.cumsum(axis=1), strict=True):
        for position, month in enumerate(months):
            if position not in missing.get(area, []):
                lines.append(f"{area},{month},{values[position]:.3f}")
    return "\n".join(lines).encode()
