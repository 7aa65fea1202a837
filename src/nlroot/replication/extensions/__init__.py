"""The tables and figures that go beyond the papers.

    experiments    a study of size and power that a user declares in config.yaml. Its parts are in
                   alternatives, experiment_tests, process_entries, measure and experiment_figures.
                   A user's test or process goes through own_files, own_experiment and own_code
    own_series     the tests of a user's own file, which result_table lays out
    parity_today   purchasing power parity on all the data since 1973
    robustness     whether the papers' printed rejections survive the checks in retests
    convergence    one figure of all the papers' limit theorems

The first two have their settings checked by setting_checks before the run starts.
"""
