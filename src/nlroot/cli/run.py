"""`nlroot run`, which becomes Snakemake, so that a signal to the command is one to the run."""

import os
import pkgutil
import runpy
import sys

from nlroot.io.progress import PROGRESS_VARIABLE
from nlroot.pipeline.execution.shadowing import search_workflow_folder_last
from nlroot.pipeline.execution.stopping import STOP

_LOGGER_PLUGIN = "snakemake_logger_plugin_nlroot"


def run_workflow(arguments: tuple[str, ...]) -> int:
    """Run Snakemake, and return its status. The user's own options come last, and so prevail."""
    STOP.listen()
    search_workflow_folder_last()
    os.environ[PROGRESS_VARIABLE] = "1"
    sys.argv = ["snakemake", *_logger_options(arguments), "--cores", "all", *arguments]
    try:
        runpy.run_module("snakemake", run_name="__main__")
    finally:
        STOP.exit_if_requested()
    return 0


def _logger_options(arguments: tuple[str, ...]) -> list[str]:
    """Choose our logger plugin, if Snakemake will find it. Without it the run only has no bar."""
    # A plugin is told of --dry-run, but not of its other spelling.
    if "dryrun" in arguments or "--executor=dryrun" in arguments:
        return []
    is_installed = any(module.name == _LOGGER_PLUGIN for module in pkgutil.iter_modules())
    return ["--logger", "nlroot"] if is_installed else []
