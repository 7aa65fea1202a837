"""The options that the public functions share. At run time any letter case will do."""

from typing import Literal

Trend = Literal["n", "c", "ct"]
"""The deterministic terms: none, a constant, or a constant and a linear trend."""
Lags = int | Literal["aic", "bic", "t", "maic"]
"""A number of lagged differences, or the rule that chooses it."""
Detrend = Literal["ols", "gls"]
"""The method by which the deterministic terms are removed."""
ThresholdGrid = Literal["paper", "wide"]
"""The thresholds that a test tries: its paper's, or those out to the 1% and 99% quantiles."""
Model = Literal["estar", "tstar", "lstar", "mtstar", "mrlstar", "setar", "markov", "tar", "ar"]
"""The name of a model that `fit` estimates."""
