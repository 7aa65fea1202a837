"""Checking the Series, DataFrames and arrays that users pass in."""
