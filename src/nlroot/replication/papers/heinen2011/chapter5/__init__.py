"""Chapter 5: the KSS unit-root test on wrongly transformed data.

The random walk z_t is equation (5.7). The test is applied to y_t = exp(z_t), the subject of
Theorem 5.2.1, or to y_t = ln|z_t|, that of Theorem 5.2.2. The chapter prints no tables.

Name        Shows                          Equations       Function
----------  -----------------------------  --------------  ---------------------------
figure5_1   exp, small σ: δ and its error  (5.13), (5.14)  `figures.estimates_figure`
figure5_2   exp, small σ: the t ratio      (5.10)          `figures.statistic_figure`
figure5_3   exp, small σ: rejections       (5.5), (5.10)   `figures.rejections_figure`
figure5_4   exp, large σ: δ and its error  (5.13), (5.14)  `figures.estimates_figure`
figure5_5   exp, large σ: the t ratio      (5.10)          `figures.statistic_figure`
figure5_6   exp, large σ: rejections       (5.5), (5.10)   `figures.rejections_figure`
figure5_7   log, small σ: δ and its error  (5.13), (5.14)  `figures.estimates_figure`
figure5_8   log, small σ: the t ratio      (5.10)          `figures.statistic_figure`
figure5_9   log, small σ: rejections       (5.5), (5.10)   `figures.rejections_figure`
figure5_10  log, large σ: δ and its error  (5.13), (5.14)  `figures.estimates_figure`
figure5_11  log, large σ: rejections       (5.5), (5.10)   `figures.rejections_figure`

Our tables check each part of the theorems.

Name             Shows                Function
---------------  -------------------  ---------------------
theorem5_2_1_i   exp, as σ falls      `theorems.part_table`
theorem5_2_1_ii  exp, as σ grows      `theorems.part_table`
theorem5_2_2_i   log, as σ falls      `theorems.part_table`
theorem5_2_2_ii  log, as σ grows      `theorems.part_table`

The modules are these.

- measures transforms the walks and runs the test's regression.
- studies holds the four simulations, one for each transformation and range of σ.
- figures declares the figures, and theorems the tables.
- departures says where we do not simply follow the text.
- claims holds the chapter's conclusions, and findings explains where our figures differ.
"""
