rule compare:
    """Give each printed number its verdict, and count the verdicts."""
    input:
        lambda w: plan.comparison_job().files(),
    output:
        comparison=report(paths.COMPARISON, **marks.verdicts("Every printed number")),
        summary=paths.SCORECARD,
    params:
        fingerprint=lambda w: plan.comparison_job().identity,
    log:
        "logs/compare.log",
    localrule: True
    run:
        hooks.work(plan.comparison_job(), output, log)


rule report_html:
    """Judge the claims, and set every table beside print in one self-contained page."""
    input:
        lambda w: plan.report_job().files(),
    output:
        html=report(paths.REPORT["html"], **marks.verdicts("The report")),
        markdown=paths.REPORT["markdown"],
        claims=report(paths.REPORT["claims"], **marks.verdicts("The papers' claims")),
        findings=report(paths.REPORT["findings"], **marks.verdicts("Why numbers differ")),
        departures=report(paths.REPORT["departures"], **marks.verdicts("Departures from the text")),
    params:
        fingerprint=lambda w: plan.report_job().identity,
    log:
        "logs/report_html.log",
    localrule: True
    run:
        hooks.work(plan.report_job(), output, log)


rule report_pdf:
    """Typeset all tables and figures. Optional, since it needs pdflatex."""
    input:
        lambda w: plan.pdf_job().files(),
    output:
        pdf=paths.PDF,
    params:
        fingerprint=lambda w: plan.pdf_job().identity,
    log:
        "logs/report_pdf.log",
    localrule: True
    run:
        hooks.work(plan.pdf_job(), output, log)
