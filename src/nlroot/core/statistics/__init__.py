"""Test statistics. Each takes a batch of series, one a row, and gives one number a series.

`catalogue` lists the unit-root tests by name. Start with `unit_root`, which rests on `sample` and
`regression`. docs/methods.md has all the formulas in one table.
"""
