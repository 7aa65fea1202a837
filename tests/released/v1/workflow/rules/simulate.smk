rule simulate:
    """Run one chunk of an experiment's replications. Its path names its designs, code and seed."""
    output:
        paths.CHUNK,
    params:
        experiment=lambda wildcards: plan.experiment(wildcards.identity),
    log:
        "logs/simulate/{experiment}/{identity}-seed{seed}/{start}-{stop}.log",
    benchmark:
        "logs/benchmarks/simulate/{experiment}/{identity}-seed{seed}/{start}-{stop}.tsv"
    threads: 1
    resources:
        # Chunks are cut to about a minute and to at most 200 MB of results.
        mem_mb=1000,
        runtime=lambda wildcards, attempt: 10 * attempt,
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/simulate.py"
