import os
from pathlib import Path

import numpy as np
import pytest
from harness import ROOT, FlakyServer

from nlroot.datasets.sources import Downloads, read_sources

# No test may reach beyond its own server on loopback.
os.environ["NLROOT_OFFLINE"] = "1"
os.environ["NLROOT_ARCHIVE_URL"] = ""
os.environ["NO_PROXY"] = "127.0.0.1"


@pytest.fixture
def rng():
    return np.random.default_rng(20)


@pytest.fixture(scope="session")
def mirror():
    if not os.environ.get("NLROOT_DATA_MIRROR"):
        pytest.skip("needs the source files in $NLROOT_DATA_MIRROR")
    return Path(os.environ["NLROOT_DATA_MIRROR"]).resolve()


@pytest.fixture(scope="session")
def downloads(mirror):
    return Downloads(mirror, read_sources(ROOT / "data/sources.csv").values())


@pytest.fixture
def server():
    with FlakyServer() as running:
        yield running
