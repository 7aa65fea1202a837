"""`nlroot run`, which starts Snakemake."""

import os
import subprocess
import sys

from nlroot.io.progress import PROGRESS_VARIABLE


def run_workflow(arguments: tuple[str, ...]) -> int:
    """Run Snakemake, and return its status. The user's own options come last, and so prevail."""
    command = [sys.executable, "-m", "snakemake", "--cores", "all", *arguments]
    with subprocess.Popen(command, env=os.environ | {PROGRESS_VARIABLE: "1"}) as running:
        try:
            return running.wait()
        except KeyboardInterrupt:  # Snakemake got it too, and tidies up
            return running.wait()
