rule simulate:
    """Run one chunk of an experiment's replications. Its path names its designs, code and seed."""
    output:
        paths.CHUNK,
    log:
        "logs/simulate/{experiment}/{identity}-seed{seed}/{start}-{stop}.log",
    threads: 1
    priority: hooks.priority
    resources:
        # Chunks are cut to about a minute. Memory is for Snakemake's own processes too.
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 10 * attempt,
    run:
        hooks.simulate(wildcards, output, log)
