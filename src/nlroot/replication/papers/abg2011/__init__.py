"""Addo, Billio and Guégan (2011): a unit-root test against an asymmetric MT-STAR process.

Peter Martey Addo, Monica Billio and Dominique Guégan, "A test for a new modelling: the univariate
MT-STAR model", Documents de Travail du Centre d'Économie de la Sorbonne 2011.83, halshs-00659158.

The tests
---------
Each test regresses Δy_t on powers of y_{t-1}, with no constant, for the raw (case 1), de-meaned
(case 2) or de-trended (case 3) series. The functions are in `nlroot.core.statistics.unit_root`, and
tests/reference.py has a plain version of each. The paper's own test is QEM, from equation (37):

    Δy_t = δ_{1,2} y³_{t-1} + δ_{1,4} y⁵_{t-1} + δ_{1,6} y⁷_{t-1} + Σ_i ρ_i Δy_{t-i} + u_t

qem   the F statistic (41) for y³, y⁵ and y⁷
kss   the t ratio (9) of y³
tau   Kruse's τ (12) for y² and y³, in which y³ counts only if its slope is negative
w_nl  the statistic (15) for y² and y³, divided by 2 (see `departures.F_FORM`)
f_nl  the statistic (13) for y², y³ and y⁴, divided by 3
df    the t ratio of y

The tables and figures
----------------------
table1             critical values of QEM (41)                 `simulations.critical_values_of_qem`
table2             size, for a random walk                     `simulations.size`
table4             power against the MT-STAR (47)              `simulations.power`
text6_1            (9), (12), (13), (15), (41): effective rate `application.effective_rate_tests`
text6_2            the same tests: rates against the dollar    `application.dollar_rate_tests`
text6_3            the same tests: rates against the euro      `application.euro_rate_tests`
figure1            the series of section 6.1                   `application.effective_rate_figure`
figure2            the series of section 6.2                   `application.dollar_rates_figure`
figure3            the series of section 6.3                   `application.euro_rates_figure`

The paper has no Table 3. It does not print the numbers of these:

critical_values                  those of (12), (13) and (15)    `simulations.other_critical_values`
table4_asymmetric                power against (47) with k = 1   `simulations.asymmetric_power`
table4_size_adjusted             Table 4 at equal size           `simulations.at_equal_size`
table4_gain                      QEM's gains at equal size       `simulations.at_equal_size`
table4_asymmetric_size_adjusted  power at equal size, for k = 1  `simulations.at_equal_size`
table4_asymmetric_gain           QEM's gains, for k = 1          `simulations.at_equal_size`
table4_diagnosis                 critical values Table 4 implies `diagnosis.declare`
text6_linearity                  the test (32), and Teräsvirta's `application.linearity_tests`
linearity_size                   the size of the test (32)       `linearity.size`
identification                   the standard error of γ         `identification.standard_errors`

These check the results of section 4.2:

proposition1            Proposition 1(a) and (b)           `theorems.proposition.functionals`
proposition1_constants  Proposition 1(c) and (d)           `theorems.proposition.constants`
proposition1_normal     Proposition 1(e)                   `theorems.proposition.normal`
theorem1                the limit (42), with a lag         `theorems.theorem.with_lags`
corollary1              the same limit, without lags       `theorems.theorem.without_lags`
theorem1_cases          the limits in cases 2 and 3        `theorems.theorem.other_cases`
theorem1_consistency    QEM's power as the sample grows    `theorems.theorem.consistency`

The modules
-----------
simulations     the processes and the simulated tables of section 5
series          the exchange rates of section 6, from public data
application     the tables and figures of section 6
linearity       the test of linearity in section 4.1, and its size
identification  how well the ESTAR and the MT-STAR identify their speed
theorems        the checks of section 4.2's results, with their claims
departures      where we do not simply follow the text, and code that retraces the printed numbers
complex_series  Table 4 in complex arithmetic, which retraces its columns for k = 4
diagnosis       the critical values that the printed powers imply
exhibits        the list of all tables and figures
claims          the conclusions about the model and the tests, each with the rule that judges it
empirical       the conclusions of section 6, with their rules
findings        our explanations of the numbers that differ from print
rejections      the rejections of section 6, for the robustness checks
"""
