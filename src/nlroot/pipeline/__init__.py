"""What the Snakemake workflow calls: configuration, the plan and the jobs.

The Snakefile of every release imports this package before NumPy and the other libraries, which take
seconds to load. So what must hold from the start of a run is arranged here.
"""

import sys

from nlroot.pipeline.execution.shadowing import search_workflow_folder_last

if "snakemake" in sys.modules:
    search_workflow_folder_last()

    from nlroot.pipeline.execution.snakemake_internals import is_users_command
    from nlroot.pipeline.execution.stopping import STOP

    if is_users_command():
        STOP.listen()
