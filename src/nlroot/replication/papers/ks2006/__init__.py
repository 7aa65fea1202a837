"""Kapetanios and Shin (2006): unit-root tests against a three-regime SETAR process.

George Kapetanios and Yongcheol Shin, "Unit root tests in three-regime SETAR models". The text that
we follow is an undated working paper, and the numbers of equations and tables are its own.

The tests
---------
W(r1, r2) is the Wald statistic (3.7) for β1 = β2 = 0 in equation (3.1), or with lags (3.13):

    Δy_t = β1 y_{t-1} 1(y_{t-1} ≤ r1) + β2 y_{t-1} 1(y_{t-1} > r2) + u_t

Its symmetric form W(r) tests β = 0 in equation (3.14):

    Δy_t = β y_{t-1} 1(|y_{t-1}| > r) + u_t

Each test runs on the raw (case 1), de-meaned (case 2) or de-trended (case 3) series. The
thresholds are unknown, so the tests summarise W over a grid, as `wald_tests.SUMMARIES` explains.
DF is the t ratio of y_{t-1} in a regression of Δy_t on it.

The tables
----------
table1     critical values of W(0), (3.9), for random walks    `simulations.critical_values_of_w0`
table2     size of (3.11), for the random walk (4.1) and (4.2) `simulations.size`
table3     power against the SETAR (4.3) with φ1 = φ2          `simulations.power`
table4     power against the SETAR (4.3) with φ1 ≠ φ2          `simulations.power`
footnote8  critical values of BGG, for the random walk (4.1)   `simulations.critical_values_of_bgg`
table5     tests (3.11), and estimates of (3.13) and (3.14)    `application.results_table`

The paper has no figures. We add these tables, and those of the package `theorems`:

table3_size_adjusted  Table 3, with each test at its own 5% point  `simulations.power_tables`
table4_size_adjusted  Table 4 likewise                             `simulations.power_tables`
table3_gain           differences in Table 3 at equal size         `simulations.power_tables`
table4_gain           differences in Table 4 at equal size         `simulations.power_tables`
footnote9             size on the deciles and on a bounded grid    `bounded_grid.size_by_grid`

The modules
-----------
wald_tests    the paper's Wald statistics and their critical values
corridors     the same statistics for a corridor of finite width, which the theory assumes
simulations   the processes and the simulated tables of sections 3 and 4
bounded_grid  the experiment of footnote 9
theorems      the limit theorems of section 3, with their tables and claims
series        the real exchange rates of section 5, from public data
application   Table 5
departures    where we do not simply follow the text, and the code that retraces the printed numbers
exhibits      the list of all tables
claims        the paper's conclusions, each with the rule that judges it
findings      our explanations of the numbers that differ from print
rejections    the rejections of Table 5, for the robustness checks
"""
