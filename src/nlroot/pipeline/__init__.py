"""What the Snakemake workflow calls: configuration, the plan and the jobs."""
