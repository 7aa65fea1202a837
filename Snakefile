"""Regenerates the papers' tables and figures, and compares each number with print."""

import sys
from pathlib import Path

from snakemake.utils import min_version

from nlroot.errors import NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.hooks import Hooks
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.report_marks import ReportMarks
from nlroot.pipeline.targets import Targets

min_version("9.27")

if Path("config.yaml").exists():

    configfile: "config.yaml"


report: "workflow/report/workflow.rst"


# The plan knows what each table and figure needs, so a new one needs no rule. The hooks do the jobs.
try:
    plan = Plan(config, application_rule=True)
except NlrootError as error:
    sys.exit(f"nlroot: {error}")

hooks = Hooks(plan, workflow)
targets = Targets(plan)
marks = ReportMarks(plan)


rule all:
    """Run the whole study, as far as its report."""
    input:
        plan.targets(),


# 1. Fetch the data.
include: "workflow/rules/fetch.smk"
# 2. Simulate critical values, run the size and power grids, and check the theorems.
include: "workflow/rules/simulate.smk"
# 3. Run the empirical applications.
include: "workflow/rules/applications.smk"
# 4. Write the tables and figures.
include: "workflow/rules/exhibits.smk"
# 5. Compare them with print, and report.
include: "workflow/rules/report.smk"
# To build one paper or one stage, as in `snakemake kss2003` or `snakemake critical_values`.
include: "workflow/rules/targets.smk"


onstart:
    hooks.start()


onsuccess:
    hooks.finish(succeeded=True)


onerror:
    hooks.finish(succeeded=False)
