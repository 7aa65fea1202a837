rule simulate:
    """Run one chunk of an experiment's replications. Its path names its designs, code and seed."""
    output:
        paths.CHUNK,
    params:
        experiment=lambda wildcards: plan.experiment(wildcards.identity),
    log:
        "logs/simulate/{experiment}/{identity}-seed{seed}/{start}-{stop}.log",
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/simulate.py"
