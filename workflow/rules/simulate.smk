rule simulate:
    """Run one chunk of an experiment's replications. Its path names its designs, code and seed."""
    output:
        paths.CHUNK,
    log:
        "logs/simulate/{experiment}/{identity}-seed{seed}/{start}-{stop}.log",
    threads: 1
    priority: hooks.priority
    resources:
        # Chunks are cut to about a minute. Memory is for Snakemake's own processes too.
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 10 * attempt,
    run:
        hooks.simulate(wildcards, output, log)


use rule simulate as simulate_critical_values with:
    wildcard_constraints:
        experiment=plan.experiments_in("critical_values"),


use rule simulate as simulate_size_power with:
    wildcard_constraints:
        experiment=plan.experiments_in("size_power"),


use rule simulate as simulate_theorems with:
    wildcard_constraints:
        experiment=plan.experiments_in("theorems"),


# An option such as `--forcerun simulate` means the simulations of every stage.
if hooks.command_names("simulate"):

    ruleorder: simulate > simulate_critical_values > simulate_size_power > simulate_theorems

else:

    ruleorder: simulate_critical_values > simulate_size_power > simulate_theorems > simulate
