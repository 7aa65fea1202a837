"""The processes of a run. Nothing here knows of the papers.

workers, worker      the pool that does the jobs, as far as the `memory` allows
job_log              what each job leaves in its log
stopping, processes  ending them all on a signal, or after a `kill -9`
run_lock             whether a run is going
terminal_log         the progress bar of `nlroot run`
shadowing            keeping a user's file from passing for one of Python's modules
snakemake_internals  all that we use of Snakemake beyond its documented interface
"""
