"""The printed estimates that the paper's own design feeds into Table 8."""

from nlroot.replication.exhibits.published import printed_values

PAPER_NAMES = {"a1": "a", "gamma": "gamma_over_sd_y", "threshold": "lambda"}
_ESTIMATES = printed_values("bbc2010", "table7", "series", "parameter", quantity="estimate")
TABLE7 = {
    pair: {
        name: _ESTIMATES[pair, PAPER_NAMES.get(name, name)]
        for name in ("a", "mu1", "mu2", "rho1", "rho2", "gamma", "threshold", "sigma")
    }
    for pair in ("GBP/USD", "FIM/DEM", "FRF/DEM")
}
