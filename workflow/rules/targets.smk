rule data:
    """Fetch the source files, and say how many are there."""
    input:
        lambda w: targets.data(),
    log:
        "logs/data.log",
    localrule: True
    run:
        targets.count_data(log[0])


rule critical_values:
    """Build the tables of critical values."""
    input:
        targets.stage("critical_values"),


rule size_power:
    """Build the tables and figures of size, power and other finite-sample simulations."""
    input:
        targets.stage("size_power"),


rule theorems:
    """Build the checks of the theorems."""
    input:
        targets.stage("theorems"),


rule applications:
    """Build the empirical tables and figures."""
    input:
        targets.stage("applications"),


rule tables:
    """Build every table."""
    input:
        targets.tables(),


rule figures:
    """Build every figure."""
    input:
        targets.figures(),


for paper_name in targets.papers:

    rule:
        """Build this paper's tables and figures."""
        name:
            paper_name
        input:
            targets.paper(paper_name),
