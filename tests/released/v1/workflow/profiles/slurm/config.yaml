# snakemake --profile workflow/profiles/slurm. See docs/cluster.md.
executor: slurm
jobs: 100 # queued or running at once
local-cores: 2 # for fetching, tables, figures and the report, which stay on this machine
retries: 3 # after pre-emption, a node failure or a time-out; each try asks for more time
rerun-incomplete: true
latency-wait: 60 # seconds for a shared file system to show an output
# default-resources:
#   slurm_account: your_account
#   slurm_partition: your_partition
