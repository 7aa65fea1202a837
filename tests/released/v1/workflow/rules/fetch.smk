rule fetch:
    """Get one source file from the mirror or its pinned address, and check its SHA-256."""
    output:
        str(paths.DOWNLOADS / "{file}"),
    params:
        fetcher=lambda wildcards: plan.fetcher,
        source=lambda wildcards: plan.sources[wildcards.file],
    log:
        "logs/fetch/{file}.log",
    resources:
        mem_mb=300,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/fetch.py"
