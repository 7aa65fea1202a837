"""Regenerates the papers' tables and figures, and compares each number with print."""

import sys
from pathlib import Path

from snakemake.utils import min_version

from nlroot.errors import NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.hooks import Hooks
from nlroot.pipeline.plan import Plan

min_version("9.27")

if Path("config.yaml").exists():

    configfile: "config.yaml"


try:
    plan = Plan(config, dry=workflow.dryrun)
except NlrootError as error:
    sys.exit(f"nlroot: {error}")

hooks = Hooks(plan, workflow)


rule all:
    input:
        plan.targets(),


include: "workflow/rules/fetch.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


onstart:
    hooks.start()


onsuccess:
    hooks.finish(succeeded=True)


onerror:
    hooks.finish(succeeded=False)
