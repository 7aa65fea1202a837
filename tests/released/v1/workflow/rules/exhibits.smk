wildcard_constraints:
    paper=r"\w+",
    table=r"\w+",
    figure=r"\w+",


rule table:
    """Compute one table's cells, and write them as CSV and LaTeX."""
    input:
        lambda w: plan.table_job(w.paper, w.table).files(),
    output:
        **paths.TABLE,
    params:
        job=lambda w: plan.table_job(w.paper, w.table),
        fingerprint=lambda w: fingerprint(plan.table_job(w.paper, w.table)),
    log:
        "logs/table/{paper}/{table}.log",
    benchmark:
        "logs/benchmarks/table/{paper}/{table}.tsv"
    resources:
        mem_mb=800,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"


rule figure:
    """Draw one figure as PDF and PNG, and write its numbers as CSV."""
    input:
        lambda w: plan.figure_job(w.paper, w.figure).files(),
    output:
        **paths.FIGURE,
    params:
        job=lambda w: plan.figure_job(w.paper, w.figure),
        fingerprint=lambda w: fingerprint(plan.figure_job(w.paper, w.figure)),
    log:
        "logs/figure/{paper}/{figure}.log",
    benchmark:
        "logs/benchmarks/figure/{paper}/{figure}.tsv"
    resources:
        mem_mb=800,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"
