# snakemake --profile workflow/profiles/slurm. See docs/cluster.md.
executor: slurm
jobs: 100 # queued or running at once
local-cores: 2 # for fetching, tables, figures and the report, which stay on this machine
retries: 3 # after a failure, a time-out or too little memory; each try asks for more of both
slurm-requeue: true # lets Slurm start a pre-empted job again, if the site's PreemptMode is REQUEUE
rerun-incomplete: true
latency-wait: 60 # seconds for a shared file system to show an output
# default-resources:
#   slurm_account: your_account
#   slurm_partition: your_partition
