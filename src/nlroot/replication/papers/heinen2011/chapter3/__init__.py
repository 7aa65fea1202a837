"""Chapter 3: the misspecification tests of a fitted TSTAR model.

Name                Shows                      Equations       Function
------------------  -------------------------  --------------  ------------------------------
table3_1            against LSTAR, size        (3.11), (3.33)  `simulations.lstar_tables`
table3_1_as_fitted  the same, as users run it  (3.11), (3.33)  `variants.as_fitted_table`
table3_2            against LSTAR, power       (3.9), (3.11)   `simulations.lstar_tables`
table3_2_as_fitted  the same, as users run it  (3.9), (3.11)   `variants.as_fitted_table`
table3_3            serial errors, size        (3.15), (3.33)  `simulations.serial_tables`
table3_4            serial errors, power       (3.15), (3.33)  `simulations.serial_tables`
table3_5            third regime, size         (3.23), (3.33)  `simulations.remaining_tables`
table3_5_order2     the same, order 2 fitted   (3.23), (3.33)  `variants.order_two_table`
table3_6            third regime, power        (3.20), (3.23)  `simulations.remaining_tables`
table3_6_order2     the same, order 2 fitted   (3.20), (3.23)  `variants.order_two_table`
table3_7            power, LSTAR fitted        (3.23), (3.33)  `simulations.remaining_tables`
table3_8            constancy, size            (3.29), (3.33)  `simulations.constancy_tables`
table3_9            constancy, power           (3.24), (3.29)  `simulations.constancy_tables`
table3_10           Germany, both models       (3.34)          `application.declare`
table3_11           Germany, the four tests    (3.11), (3.15)  `application.tests_table`
figure3_1           Germany, the series        none            `application.declare`
figure3_2           the series with 1 - G      (3.5)           `application.declare`
figure3_3           impulse responses          (3.31)          `application.responses_figure`
figure3_4           their asymmetry            (3.32)          `application.asymmetry_figure`
text3_7             the largest asymmetry      (3.32)          `asymmetry.asymmetry_table`

The thesis does not print the tables of the modules variants and asymmetry. The modules are these.

- processes holds the data-generating processes.
- pretest keeps the simulated series for which linearity is rejected.
- checks holds the four tests with the thesis's gradient, and measures applies them to a batch of
  simulated series.
- simulations declares section 3.6, and variants adds other forms of two tests. Both build their
  experiments and tables with rates.
- application declares section 3.7. It takes what chapter 2 prints too from the module germany of
  the parent package.
- asymmetry computes the measure of Figure 3.4 for every history.
- departures says where we do not simply follow the text.
- claims holds the chapter's conclusions, and findings explains the numbers that differ.
"""
