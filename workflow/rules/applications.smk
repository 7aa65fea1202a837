rule run_application:
    """Run the tests and fits on real data that one table or figure shows."""
    input:
        lambda w: plan.application_job(w.kind, w.paper, w.name).files(),
    output:
        estimates=paths.APPLICATION,
    params:
        fingerprint=lambda w: plan.application_job(w.kind, w.paper, w.name).identity,
    log:
        "logs/application/{paper}/{kind}/{name}.log",
    wildcard_constraints:
        kind="tables|figures",
        name=r"\w+",
    localrule: True
    priority: hooks.exhibit_priority
    run:
        job = plan.application_job(wildcards.kind, wildcards.paper, wildcards.name)
        hooks.work(job, output, log)
