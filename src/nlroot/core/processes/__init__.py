"""Data-generating processes. Each turns standard normal shocks into a batch of series.

`catalogue` lists them by name, and `base` says what they have in common.
"""
