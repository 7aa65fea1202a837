rule fetch:
    """Get one source file from data/store, the mirror or the network, and check its SHA-256."""
    output:
        (paths.DOWNLOADS / "{file}").as_posix(),
    params:
        sha256=lambda w: plan.source(w.file).sha256,
    log:
        "logs/fetch/{file}.log",
    localrule: True
    threads: 0  # it only waits for the network
    priority: hooks.FIRST
    run:
        hooks.fetch(wildcards.file, output, log)
