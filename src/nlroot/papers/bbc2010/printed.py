"""The printed numbers that the paper's own design feeds back into its computations."""

from nlroot.papers.simulated import LEVELS

_TABLE2 = {
    200: {
        "sup_lr": (18.57, 14.29, 12.26, 11.04),
        "sup_lrh": (17.58, 13.48, 11.69, 10.52),
        "f2": (14.33, 10.33, 8.71, 7.75),
    },
    300: {
        "sup_lr": (18.05, 14.06, 12.19, 10.98),
        "sup_lrh": (17.31, 13.37, 11.58, 10.93),
        "f2": (13.61, 10.35, 8.79, 7.77),
    },
    400: {
        "sup_lr": (17.80, 13.78, 11.92, 10.84),
        "sup_lrh": (17.29, 13.36, 11.49, 10.42),
        "f2": (13.60, 10.21, 8.74, 7.70),
    },
}
ADF = dict(zip(LEVELS, (-3.46, -2.88, -2.57), strict=True))
KSS = -2.93

TABLE7 = {
    "GBP/USD": {
        "a": 0.351,
        "mu1": 0.006,
        "mu2": -0.002,
        "rho1": -0.062,
        "rho2": -0.071,
        "gamma": 157.1,
        "threshold": 0.073,
        "sigma": 0.024,
    },
    "FIM/DEM": {
        "a": 0.351,
        "mu1": 0.165,
        "mu2": 0.0,
        "rho1": -0.773,
        "rho2": -0.012,
        "gamma": 125.5,
        "threshold": 0.201,
        "sigma": 0.016,
    },
    "FRF/DEM": {
        "a": 0.345,
        "mu1": 0.045,
        "mu2": 0.0,
        "rho1": -0.549,
        "rho2": -0.025,
        "gamma": 4884.2,
        "threshold": 0.071,
        "sigma": 0.010,
    },
}
"""The three rows behind Table 8. The column headed gamma/sigma is the slope of the logistic."""


def critical_value(test: str, alpha: float, T: int) -> float:
    """From Table 2, at its sample size nearest to T."""
    nearest = min(_TABLE2, key=lambda size: abs(size - T))
    return _TABLE2[nearest][test][(*LEVELS, 0.15).index(alpha)]
