"""Regenerates the papers' tables and figures, and compares each number with print."""

import sys
from pathlib import Path

from snakemake.utils import min_version

from nlroot.errors import NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.runner import Runner

min_version("9.27")

if Path("config.yaml").exists():

    configfile: "config.yaml"


try:
    plan = Plan(config, dry=workflow.dryrun)
except NlrootError as error:
    sys.exit(f"nlroot: {error}")

runner = Runner(plan, workflow)


rule all:
    input:
        plan.targets(),


include: "workflow/rules/fetch.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


onstart:
    runner.start()


onsuccess:
    runner.finish(succeeded=True)


onerror:
    runner.finish(succeeded=False)
