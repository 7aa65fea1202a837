"""Bec, Ben Salem and Carrasco (2010): mean reversion in a multiple-regime STAR model.

Frédérique Bec, Mélika Ben Salem and Marine Carrasco, "Detecting Mean Reversion in Real Exchange
Rates from a Multiple Regime STAR Model", Annales d'Économie et de Statistique 99/100, 2010. The
numbers of equations, sections and tables are those of the version of 27 February 2010 (HAL,
hal-00685810).

The paper's model is the MR-LSTAR, an autoregression with three regimes and logistic transitions
between them. The code keeps its letters, and spells λ as lambda_. The sample size, which the
paper's tables call n, is T in the settings and in the results.

What the paper prints:

    `table1`     WL from (10) under a random walk          `simulations.table1`
    `table2`     critical values of the sup tests of       `simulations.table2`
                 section 3.1 and Appendix B, and of F_2
                 from (15), under (18)
    `table3`     their size under (18)                     `simulations.table3`
    `table4`     their power against (17)                  `simulations.table4`
    `table5`     ADF, PP and KPSS (section 4.1)            `linear_tests.table5`
    `table6`     SupLR and SupLRh against (17), and the    `nonlinear_tests.table6`
                 linearity test LML of section 4.2
    `table7`     estimates of (17) (section 4.3)           `estimates.table7`
    `table8`     half-lives of (17) (section 4.4)          `half_lives.table8`
    `text4_4`    half-lives of the outer regime of (17)    `half_lives.text4_4`
    `figure2`    1 - G of (2) and 1 - Γ of (5)             `illustrations.figure2`
    `figure3`    E(Δy_t | y_{t-1}) in (1) and (5)          `illustrations.figure3`
    `figureC`    the estimated G_2 of (17) (Appendix C)    `illustrations.figure_c`

Figure 1 is out of scope, because it shows another author's equilibrium model.

What we add:

    `table4_demeaned`            `simulations.table4_demeaned`
        The power against (17) when the series are de-meaned.
    `table4_size_adjusted`, `table4_gain`, `table4_demeaned_size_adjusted` and
    `table4_demeaned_gain`       `power_checks.table4_twins`
        The powers when each test has its own simulated critical value, and their differences.
    `table4_other_sign`          `power_checks.table4_other_sign`
        The power against (17) when μ_1 has the sign of the estimates in Table 7.
    `text3_4`                    `power_checks.text3_4`
        The powers of F_1, F_2 and F_3, which section 3.4 describes but does not print.
    `table4_diagnosis`           `diagnosis.table4_diagnosis`
        Two changes to the design of (17) that would each give the printed powers.
    `table5_to_2000`             `linear_tests.table5_to_2000`
        The tests of section 4.1, with every sample ending in 2000.
    `table5_kpss_windows`        `exchange_rates.tables.table5_kpss_windows`
        For how many pairs KPSS rejects stationarity, with each of four windows.
    `table6_all_pairs`           `exchange_rates.tables.table6_all_pairs`
        SupLR for all 28 pairs.
    `table6_heteroskedasticity`  `linear_tests.table6_heteroskedasticity`
        The tests of homoskedasticity that section 4.2 runs but does not print.
    `table6_size`                `lml_size.table6_size`
        The size of three forms of LML (section 4.2 and Appendix B).
    `table7_errors`              `estimates.table7_errors`
        The plain and White standard errors of the estimates of (17).
    `table7_setar`               `exchange_rates.tables.table7_setar`
        How much better (17) fits than its limit with abrupt transitions, the SETAR.
    `table8_linear`              `exchange_rates.tables.table8_linear`
        The half-lives of a linear AR(2) on the series of Table 8.
    `table8_own`                 `half_lives.table8_own`
        The half-lives of (17) at our estimates.
    `text4_4_own`                `half_lives.text4_4_own`
        The half-lives of its outer regime at our estimates.

The checks of its propositions, whose limits are in `theorems.formulas`:

    `proposition1`               `theorems.tables.proposition1`              WL
    `proposition2`               `theorems.tables.proposition2`              W, LM and LR, and (22)
    `proposition2_displayed`     `theorems.tables.proposition2_displayed`    (22), read otherwise
    `proposition2_consistency`   `theorems.tables.proposition2_consistency`  power as T grows
    `proposition3`               `theorems.tables.proposition3`              SupLR
    `proposition4`               `theorems.tables.proposition4`              F_2 and (24)

Each function above declares its tables or figure. The other modules are these:

    processes    the data-generating processes, each with its equation
    measures     the statistics of the simulations, each with its formula
    series       the 28 real exchange rates
    printed      the printed estimates of Table 7, on which Table 8 is built
    departures   every departure from the text, and the code that retraces it
    exhibits     the list of tables and figures that the workflow builds
    claims       the conclusions from the simulations, as rules that the numbers must meet; the
                 others are in `exchange_rates.claims` and `theorems.claims`
    findings     where our numbers differ from the printed ones, and why
    rejections   the printed rejections of a unit root, for the robustness checks
"""
