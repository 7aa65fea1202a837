# Snakemake reads this by itself.
force-use-threads: true # otherwise it starts a copy of itself for each job
scheduler: greedy # the jobs' priorities decide, at no cost
