rule fetch:
    """Get one source file from the mirror or its pinned address, and check its SHA-256."""
    output:
        (paths.DOWNLOADS / "{file}").as_posix(),
    log:
        "logs/fetch/{file}.log",
    localrule: True
    priority: hooks.FIRST
    run:
        hooks.fetch(wildcards.file, output, log)
