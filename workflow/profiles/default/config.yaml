# Snakemake reads this profile unasked.
rerun-incomplete: true # a job that was interrupted is simply run again
scheduler: greedy # the jobs are independent, so a solver would only cost time
