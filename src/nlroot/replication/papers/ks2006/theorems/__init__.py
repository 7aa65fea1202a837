"""The limit theorems of section 3, each checked by simulation under its own assumptions.

They assume thresholds that stay bounded as the sample grows. So the statistics here are those of
`corridors`, and not those on section 4's grid of deciles.

theorem3_1              W(0) against the limit (3.10)           `tables.theorem_3_1`
theorem3_2              W(r1, r2) for given thresholds          `tables.theorem_3_2`
theorem3_2_consistency  its power as the sample grows           `tables.consistency`
theorem3_3              the summaries (3.11) on a bounded grid  `tables.theorem_3_3`
theorem3_4              W(r1, r2) with a lag, equation (3.13)   `tables.theorem_3_4`
symmetric_limit         W(r) of equation (3.14)                 `tables.symmetric_limit`

formulas  the printed limits, and the slips that the checks must notice
tables    the tables above
claims    the theorems, each with the rule that judges it
"""
