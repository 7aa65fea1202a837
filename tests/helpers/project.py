"""A copy of the workflow, on which tests run the real commands."""

import os
import re
import shutil
import subprocess
import sys
from importlib.util import cache_from_source
from pathlib import Path

from checkout import ROOT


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
        # Without stored bytecode, every process would compile nlroot's source again.
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)
        self._import_first_from(ROOT / "tests/workflow/startup")

    def _import_first_from(self, folder):
        folders = [str(folder)]
        if self.environment.get("PYTHONPATH"):
            folders.append(self.environment["PYTHONPATH"])
        self.environment["PYTHONPATH"] = os.pathsep.join(folders)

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
        # The bytecode comes along, apart from files that another process is still writing.
        shutil.copytree(ROOT / "src", self / "src", ignore=shutil.ignore_patterns("*.pyc.*"))
        self._import_first_from(self / "src")
        self.environment["NUMBA_CACHE_DIR"] = str(self / "compiled")

    def edit(self, path, old, new):
        text = (self / path).read_text()
        assert old in text
        (self / path).write_text(text.replace(old, new))
        if str(path).endswith(".py"):
            # Python misses an edit that keeps the file's size and falls within the same second.
            Path(cache_from_source(self / path)).unlink(missing_ok=True)

    def csv_files(self):
        return {
            str(path.relative_to(self.folder)): path.read_bytes()
            for folder in ("results", "figures")
            for path in (self / folder).rglob("*.csv")
        }


def jobs(output, rule):
    """The jobs of a rule that a run started, by the name of their log."""
    return set(re.findall(rf"log: logs/{rule}/(\S+)\.log", output))
