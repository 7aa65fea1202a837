"""The printed estimates that the paper's own design feeds into Table 8."""

from nlroot.replication.exhibits.published import printed_values

ModelEstimates = dict[str, float]
"""The values of a, mu1, mu2, rho1, rho2, gamma, lambda and sigma in equation (17)."""

_ESTIMATES = printed_values("bbc2010", "table7", "series", "parameter", quantity="estimate")


def _printed_parameters(pair: str) -> ModelEstimates:
    """Return a pair's row of Table 7."""
    names = ("a", "mu1", "mu2", "rho1", "rho2", "lambda", "sigma")
    parameters = {name: _ESTIMATES[pair, name] for name in names}
    # The column headed γ/σ_y is the slope of the logistic itself: see departures.SLOPE.
    parameters["gamma"] = _ESTIMATES[pair, "gamma_over_sd_y"]
    return parameters


TABLE7 = {pair: _printed_parameters(pair) for pair in ("GBP/USD", "FIM/DEM", "FRF/DEM")}
"""The printed estimates for the three pairs of Table 8."""
