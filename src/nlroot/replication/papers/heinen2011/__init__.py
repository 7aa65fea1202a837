"""Heinen (2011), Essays on nonlinearity in economic time series, chapters 2 to 6."""
