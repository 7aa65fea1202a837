# Snakemake reads this by itself.
force-use-threads: true # otherwise it starts a copy of itself for each job
scheduler: greedy # the jobs' priorities decide, at no cost
rerun-triggers: [mtime, params, input] # nlroot hashes its own code; an upgraded rule reruns nothing
rerun-incomplete: true # a job that was cut off is done again without asking
