wildcard_constraints:
    paper=r"\w+",
    table=r"\w+",
    figure=r"\w+",


rule table:
    """Write one table as CSV and LaTeX, from its simulations or its application."""
    input:
        lambda w: plan.table_job(w.paper, w.table).files(),
    output:
        csv=report(paths.TABLE["csv"], **marks.exhibit("CSV")),
        tex=report(paths.TABLE["tex"], **marks.exhibit("LaTeX")),
        record=paths.TABLE["record"],
    params:
        fingerprint=lambda w: plan.table_job(w.paper, w.table).identity,
    log:
        "logs/table/{paper}/{table}.log",
    localrule: True
    priority: hooks.exhibit_priority
    run:
        hooks.work(plan.table_job(wildcards.paper, wildcards.table), output, log)


rule figure:
    """Draw one figure as PDF and PNG, and write its numbers as CSV."""
    input:
        lambda w: plan.figure_job(w.paper, w.figure).files(),
    output:
        pdf=paths.FIGURE["pdf"],
        png=report(paths.FIGURE["png"], **marks.exhibit("PNG")),
        csv=paths.FIGURE["csv"],
        record=paths.FIGURE["record"],
    params:
        fingerprint=lambda w: plan.figure_job(w.paper, w.figure).identity,
    log:
        "logs/figure/{paper}/{figure}.log",
    localrule: True
    priority: hooks.exhibit_priority
    run:
        hooks.work(plan.figure_job(wildcards.paper, wildcards.figure), output, log)
