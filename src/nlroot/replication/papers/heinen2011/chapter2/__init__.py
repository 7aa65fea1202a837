"""Chapter 2: the ESTAR's identification problem, and the TSTAR model with its two tests.

Name        Shows                                Equations       Function
----------  -----------------------------------  --------------  ----------------------------------
table2_1    estimates of an ESTAR                (2.2), (2.5)    `estimation.estar_estimates_table`
table2_2    linearity test, size, c = 0          (2.14)          `linearity.size_table`
table2_3    linearity test, size, c = 1          (2.14)          `linearity.size_table`
table2_4    linearity test, power, c = 0         (2.11), (2.14)  `linearity.power_table`
table2_5    linearity test, power, c = 1         (2.11), (2.14)  `linearity.power_table`
table2_6    critical values of F*                (2.17), (2.18)  `unit_root.critical_values_table`
table2_7    size of F*                           (2.17), (2.18)  `unit_root.size_table`
table2_8    power of F*                          (2.15), (2.18)  `unit_root.power_table`
table2_9    the same, small σ, T = 100           (2.15), (2.18)  `unit_root.power_table`
table2_10   the same, small σ, T = 500           (2.15), (2.18)  `unit_root.power_table`
table2_11   Germany, both models                 (2.15)          `application.declare`
text2_4     Germany, linearity and double LSTAR  (2.14)          `application.text_table`
figure2_1   an ESTAR path, large σ               (2.6)           `illustrations.realisation_figure`
figure2_2   an ESTAR path, small σ               (2.6)           `illustrations.realisation_figure`
figure2_3   the TSTAR's G                        (2.10)          `illustrations.transition_figure`
figure2_4   the ESTAR's G                        (2.5)           `illustrations.transition_figure`
figure2_5   spread of the estimated speeds       (2.5), (2.10)   `estimation.spread_figure`
figure2_6   power of F* by σ, ψ = 0.3            (2.11), (2.18)  `small_errors.power_figure`
figure2_7   the same, ψ = 0.7                    (2.11), (2.18)  `small_errors.power_figure`
figure2_8   linearity test by σ, ψ = 0.3         (2.11), (2.14)  `small_errors.power_figure`
figure2_9   the same, ψ = 0.7                    (2.11), (2.14)  `small_errors.power_figure`
figure2_10  Germany, the series                  none            `application.declare`
figure2_11  Germany, the ESTAR's 1 - G           (2.5)           `application.inner_weight_figure`
figure2_12  Germany, the TSTAR's 1 - G           (2.10)          `application.inner_weight_figure`
figure2_13  Germany, the series with 1 - G       (2.10)          `application.declare`
figure2_14  g of the proofs, a = -1.2            section 2.6     `illustrations.appendix_figure`
figure2_15  g of the proofs, a = 0.2             section 2.6     `illustrations.appendix_figure`

We add these tables, to check conclusions for which the thesis prints no usable numbers.

Name                          Shows                        Function
----------------------------  ---------------------------  ------------------------------------
text2_3_precision             Figure 2.5, asymptotically   `estimation.precision_table`
text2_3_3_kss                 power of F* and KSS          `rivals.power_tables`
text2_3_3_kss_size_adjusted   the same at equal size       `rivals.power_tables`
text2_3_3_kss_gain            the gain of F* over KSS      `rivals.power_tables`
text2_3_3_curves              Figures 2.6 to 2.9, by T     `small_errors.lengths_table`
text2_4_tests                 Germany, KSS and F*          `german_checks.tables.tests_table`
text2_4_regimes               Germany, each fit's regimes  `german_checks.tables.regimes_table`
theorem2_2_4                  variance of the speed        `theorems.speed.variance_table`
theorem2_3_2                  limit of F*                  `theorems.f_star.limit_without_lags`
theorem2_3_2_adjusted         the same in cases 2 and 3    `theorems.f_star.adjusted_limits`
theorem2_3_3                  the same with a lag          `theorems.f_star.limit_with_lags`
theorem2_3_2_consistency      power of F* as T grows       `theorems.f_star.consistency_table`

The modules are these.

- exhibits lists the tables and figures.
- processes holds the data-generating processes, and measures the statistics and estimates.
- estimation, linearity, unit_root, rivals and small_errors declare the simulations.
- application declares section 2.4. It takes what chapter 3 prints too from the module germany of
  the parent package.
- illustrations draws the figures that need no simulation study and no data.
- departures says where we do not simply follow the text.
- claims holds the conclusions from the simulations, and findings explains the numbers that differ.
- The packages german_checks and theorems hold further tables, each with its own claims.
"""
