"""Choosing and fitting a model, and what follows from it: responses and forecasts."""
