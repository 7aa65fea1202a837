"""Nonlinear unit-root tests, and a replication of the papers behind them."""
