"""Regenerates the papers' tables and figures, and compares each number with print."""

import sys

from snakemake.utils import min_version

from nlroot.errors import NlrootError
from nlroot.fingerprint import fingerprint
from nlroot.pipeline import paths
from nlroot.pipeline.plan import Plan

min_version("9.27")


configfile: "config.yaml"


try:
    plan = Plan(config, dry=workflow.dryrun)
except NlrootError as error:
    sys.exit(f"nlroot: {error}")


rule all:
    input:
        plan.targets(),


include: "workflow/rules/fetch.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


onsuccess:
    print(plan.closing(), file=sys.stderr)
