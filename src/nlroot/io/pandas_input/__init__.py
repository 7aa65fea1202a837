"""Checking the Series, DataFrames and arrays that users pass in.

`series` checks one series, and `frames` finds those of a DataFrame. Both leave long and wide
layouts to `layout`, which reads them as files are read. `checks` says what any series must be like.
"""
