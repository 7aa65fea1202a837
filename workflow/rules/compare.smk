rule compare:
    """Give each printed number its verdict, and count the verdicts."""
    input:
        plan.comparison_job().files(),
    output:
        comparison=paths.COMPARISON,
        summary=paths.SCORECARD,
    params:
        job=plan.comparison_job(),
        fingerprint=fingerprint(plan.comparison_job()),
    log:
        "logs/compare.log",
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"
