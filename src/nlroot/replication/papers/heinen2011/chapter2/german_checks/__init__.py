"""What section 2.4 concludes from the German real exchange rate without printing the numbers.

- tables computes the unit-root statistics, and the regimes of each fitted model.
- claims holds the conclusions.
"""
