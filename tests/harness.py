"""A server that misbehaves on request, and ways to run a declaration or the whole workflow."""

import os
import re
import shutil
import subprocess
import sys
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from nlroot.datasets.sources import Downloads
from nlroot.montecarlo.chunks import Simulation, write_chunk
from nlroot.pipeline import paths
from nlroot.pipeline.config import load_config
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.comparison import compare
from nlroot.replication.papers.catalogue import exhibits

ROOT = Path(__file__).parents[1]


class FlakyServer(ThreadingHTTPServer):
    """Serves `files`, after playing the next of `faults` on each request."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.files, self.faults, self.requests, self.asked = {}, [], 0, []
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def url(self, name):
        return f"http://127.0.0.1:{self.server_port}/{name}"

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        fault = self.server.faults.pop(0) if self.server.faults else None
        self.server.asked.append(self.path)
        body = self.server.files.get(self.path[1:].partition("?")[0])
        if isinstance(fault, str) and fault.startswith("busy"):
            self.send_response(429)
            self.send_header("Retry-After", fault.split(maxsplit=1)[1])
            self.end_headers()
            return
        body = b"<!DOCTYPE html><p>Please sign in" if fault == "portal" else body
        if body is None or isinstance(fault, int):
            self.send_error(fault or 404)
            return
        if fault == "silence":
            self.server.closing.wait(10)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        sent = {
            "corrupt": body[::-1],
            "truncate": body[:9],
            "stall": body[:9],
            "slow and cut": body[:-9],
        }.get(fault, body)
        for start in range(0, len(sent), 20_000):
            self.connection.sendall(sent[start : start + 20_000])
            self.server.closing.wait(0.3 * (fault in ("slow", "slow and cut")))
        if fault == "stall":
            self.server.closing.wait(10)

    def log_message(self, *_):
        pass


def configure(**given):
    return load_config(given, ROOT / paths.SCHEMA)


def declared(paper, **sections):
    config = configure(**{paper: sections})
    return {exhibit.name: exhibit for exhibit in exhibits(paper, config.sections[paper])}


def simulated(experiment, folder, scale):
    """The path of one chunk that holds the whole experiment."""
    count = experiment.scaled(scale)
    path = folder / f"{experiment.identity}-{count}.npz"
    if not path.exists():
        write_chunk(path, experiment, 1, range(count))
    return path


def computed(exhibit, folder, scale=1, downloads=None):
    """What the workflow would compute for a table or figure."""
    with ExitStack() as files:
        simulations = {
            e.name: Simulation(e, [simulated(e, folder, scale)], files) for e in exhibit.experiments
        }
        return list(
            exhibit.compute(Inputs(simulations, downloads or Downloads(folder, []), 1, scale))
        )


def compared(paper, table, folder, scale=1, downloads=None, **sections):
    results = computed(declared(paper, **sections)[table], folder, scale, downloads)
    cells = [result for result in results if isinstance(result, Cell)]
    return list(compare(read_published(ROOT / paths.PUBLISHED, paper, table), cells))


class Project:
    """A copy of the workflow, offline and with no mirror unless a run says otherwise."""

    def __init__(self, folder):
        self.folder = folder
        for name in ("workflow", "profiles", "examples", "data/published"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("Snakefile", "data/sources.csv"):
            shutil.copy(ROOT / name, folder / name)
        (folder / "config.yaml").write_text("scale: 0.02\npapers: [kss2003]\n")
        self.environment = {k: v for k, v in os.environ.items() if k != "NLROOT_DATA_MIRROR"}

    def __truediv__(self, path):
        return self.folder / path

    def command(self, *arguments, cores=2):
        return [sys.executable, "-m", "snakemake", "--cores", str(cores), *arguments]

    def run(self, *arguments, cores=2, succeeds=True, **options):
        done = subprocess.run(
            self.command(*arguments, cores=cores),
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=600,
            **options,
        )
        assert (done.returncode == 0) == succeeds, done.stdout[-6000:]
        return done.stdout

    def nlroot(self, *arguments):
        program = [sys.executable, "-c", "from nlroot.cli.main import main; main()", *arguments]
        options = {"cwd": self.folder, "env": self.environment, "timeout": 600}
        return subprocess.run(program, capture_output=True, text=True, **options)

    def own_sources(self):
        """Run on a private copy of the package, which the test may edit."""
        shutil.copytree(ROOT / "src", self / "src", ignore=shutil.ignore_patterns("__pycache__"))
        self.environment |= {
            "PYTHONPATH": str(self / "src"),
            "NUMBA_CACHE_DIR": str(self / "compiled"),
        }

    def edit(self, path, old, new):
        text = (self / path).read_text()
        assert old in text
        (self / path).write_text(text.replace(old, new))

    def csv_files(self):
        return {
            str(path.relative_to(self.folder)): path.read_bytes()
            for folder in ("results", "figures")
            for path in (self / folder).rglob("*.csv")
        }


def jobs(output, rule):
    """The jobs of a rule that a run started, by the name of their log."""
    return set(re.findall(rf"log: logs/{rule}/(\S+)\.log", output))
