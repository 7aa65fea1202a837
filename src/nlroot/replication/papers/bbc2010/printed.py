"""The printed estimates that the paper's own design feeds into Table 8."""

from nlroot.replication.exhibits.printed_tables import PrintedTable

ModelEstimates = dict[str, float]
"""The values of a, mu1, mu2, rho1, rho2, gamma, lambda and sigma in equation (17)."""

TABLE8_PAIRS = ("GBP/USD", "FIM/DEM", "FRF/DEM")
"""The three pairs whose half-lives the paper computes."""

_TABLE7 = PrintedTable("bbc2010", "table7")


def printed_estimates(pair: str) -> ModelEstimates:
    """Return a pair's row of Table 7."""

    def estimate(parameter: str) -> float:
        return _TABLE7.value(series=pair, parameter=parameter, quantity="estimate")

    names = ("a", "mu1", "mu2", "rho1", "rho2", "lambda", "sigma")
    parameters = {name: estimate(name) for name in names}
    # The column headed γ/σ_y is the slope of the logistic itself: see departures.SLOPE.
    parameters["gamma"] = estimate("gamma_over_sd_y")
    return parameters
