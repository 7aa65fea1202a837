"""The options that the public functions share. At run time any letter case will do."""

from typing import Literal

Trend = Literal["n", "c", "ct"]
Lags = int | Literal["aic", "bic", "t", "maic"]
Detrend = Literal["ols", "gls"]
ThresholdGrid = Literal["paper", "wide"]
Model = Literal["estar", "tstar", "lstar", "mtstar", "mrlstar", "setar", "markov", "tar", "ar"]
