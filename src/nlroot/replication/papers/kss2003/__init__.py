"""Kapetanios, Shin and Snell (2003): a unit-root test against an ESTAR process.

George Kapetanios, Yongcheol Shin and Andy Snell, "Testing for a unit root in the nonlinear STAR
framework", Journal of Econometrics 112, 359-379.

The tests
---------
Each test runs on the raw (case 1), de-meaned (case 2) or de-trended (case 3) series. Its
regression has no constant, and may have lagged differences Σ_j ρ_j Δy_{t-j}. The functions are in
`nlroot.core.statistics.unit_root`, and tests/reference.py has a plain version of each.

kss  t_NL, the t ratio (11) of δ in Δy_t = δ y³_{t-1} + error (10), or with lags (14)
eg   EG, the F statistic for φ1 = φ2 = 0 in equation (15):
     Δy_t = φ1 y_{t-1} 1(y_{t-1} ≤ 0) + φ2 y_{t-1} 1(y_{t-1} > 0) + u_t
df   DF, the t ratio of y_{t-1} in a regression of Δy_t on it

The tables and figures
----------------------
table1     critical values of t_NL (11) for random walks     `simulations.critical_values_of_kss`
footnote6  critical values of EG (15) for the same walks     `simulations.critical_values_of_eg`
table2     size, for the random walk (16)                    `simulations.size`
table3     power against the ESTAR (17), where φ = 0         `simulations.power`
table4     power against the ESTAR (18), where φ = 0.1       `simulations.power`
text3      section 3's means of exp(-θ y²_{t-1}), for (17)   `simulations.persistence`
table5     t_NL from (14), ADF, and θ in (13) with γ = -1    `application.results_table`
figure1    the real interest rates                           `application.series_figure`
figure2    the real exchange rates                           `application.series_figure`
figure3    one minus the fitted (2), for the interest rates  `application.root_figure`
figure4    one minus the fitted (2), for the exchange rates  `application.root_figure`

The tables that the paper does not print
----------------------------------------
table3_size_adjusted     Table 3, with each test at its own 5% point   `simulations.power_tables`
table3_gain              the gains of t_NL over EG and DF in it        `simulations.power_tables`
table4_size_adjusted     Table 4, with each test at its own 5% point   `simulations.power_tables`
table4_gain              the gains of t_NL over EG and DF in it        `simulations.power_tables`
footnote5                power of t_NL and of the F test of φ = δ = 0  `joint_test.declare`
footnote5_size_adjusted  the same, with each at its own 5% point       `joint_test.declare`
footnote5_gain           the gain of t_NL over the F test              `joint_test.declare`
footnote12               the de-trended Canadian dollar and yen        `detrended.trending_rates`

The checks of the theorems
--------------------------
theorem2_1              t_NL beside its limit (12)          `theorems.limits.raw_series`
theorem2_1_adjusted     the same in cases 2 and 3           `theorems.limits.adjusted_series`
theorem2_2              the same with lagged differences    `theorems.limits.correlated_errors`
theorem2_1_consistency  power against (7) as T grows        `theorems.consistency.growing_power`
theorem2_2_consistency  power against (13) as T grows       `theorems.consistency.growing_power`

The modules
-----------
simulations  the processes and the simulated tables of sections 2 and 3
joint_test   the F test of footnote 5
theorems     the tables and claims of Theorems 2.1 and 2.2
series       the real rates of section 4, from public data
analysis     section 4's procedure for one series: the lags, the tests and the estimate of θ
application  Table 5 and the figures
detrended    the tests of footnote 12
departures   where we do not simply follow the text, and the code that retraces the printed numbers
exhibits     the list of all tables and figures
claims       the paper's conclusions, each with the rule that judges it
findings     our explanations of the numbers that differ from print
rejections   the rejections of Table 5, for the robustness checks
"""
