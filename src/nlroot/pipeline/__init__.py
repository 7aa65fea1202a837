"""What the Snakemake workflow calls: configuration, the plan and the jobs."""

import sys

from nlroot.pipeline.shadowing import search_workflow_folder_last

# The Snakefile of every release imports this package before NumPy and the other libraries.
if "snakemake" in sys.modules:
    search_workflow_folder_last()
