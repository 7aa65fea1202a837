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
    resources:
        mem_mb=300,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"


rule report_html:
    """Set every table beside print in one self-contained page."""
    input:
        lambda wildcards: plan.report_job().files(),
    output:
        **paths.REPORT,
    params:
        job=lambda wildcards: plan.report_job(),
        fingerprint=lambda wildcards: fingerprint(plan.report_job()),
    log:
        "logs/report_html.log",
    resources:
        mem_mb=600,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"


rule report_pdf:
    """Typeset all tables and figures. Optional, since it needs pdflatex."""
    input:
        lambda wildcards: plan.book_job().files(),
    output:
        pdf=paths.BOOK,
    params:
        job=lambda wildcards: plan.book_job(),
        fingerprint=lambda wildcards: fingerprint(plan.book_job()),
    log:
        "logs/report_pdf.log",
    resources:
        mem_mb=600,
        runtime=5,
    localrule: True
    conda:
        "../envs/nlroot.yaml"
    script:
        "../scripts/run_job.py"
