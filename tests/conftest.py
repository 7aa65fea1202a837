import os
from pathlib import Path

import numpy as np
import pytest
from bis_replies import PRICES, PRICES_KEY, RATES, RATES_KEY, reply
from checkout import ROOT
from flaky_server import FlakyServer
from served_file import CONTENT, DIGEST

import nlroot
from nlroot.datasets.sources import Downloads, Source, read_sources
from nlroot.support.gc_tuning import collect_rarely

# No test may reach beyond its own server on loopback.
os.environ["NLROOT_OFFLINE"] = "1"
os.environ["NLROOT_ARCHIVE_URL"] = ""
os.environ["NO_PROXY"] = "127.0.0.1"

# Compiling makes millions of lasting objects, and the collector would keep revisiting them.
collect_rarely()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Share the tests out so that no process repeats another's work, or finishes long after it.

    A file's tests stay together, and so do all that use the tables which `pinning` computes once.
    The workflow's few long tests go first.
    """
    for item in items:
        group = "pinning" if hasattr(item.module, "pinning") else item.module.__name__
        item.add_marker(pytest.mark.xdist_group(group))
    items.sort(key=lambda item: item.path.parent.name != "workflow")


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


@pytest.fixture
def source(server):
    """A pinned source whose file is on the test server."""
    server.files["rates.csv"] = CONTENT
    return Source("rates.csv", server.url("rates.csv"), DIGEST)


@pytest.fixture
def current(server, tmp_path, monkeypatch):
    """A call for current real exchange rates, which the test server answers as the BIS does."""
    monkeypatch.setenv("NLROOT_BIS_URL", server.url("").rstrip("/"))
    monkeypatch.setenv("NLROOT_OFFLINE", "0")
    server.files |= {PRICES_KEY: reply(PRICES), RATES_KEY: reply(RATES, 3)}
    return lambda: nlroot.real_exchange_rates("Japan", "GBR", current=True, folder=tmp_path)
