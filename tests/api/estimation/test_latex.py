"""How the numbers of a fit are typeset."""

import math

import pandas as pd

from nlroot.api.estimation.latex import latex_estimates


def test_numbers_have_four_digits_and_an_open_end_keeps_its_sign():
    rows = [[1234.4, math.nan, -math.inf, math.inf], [0.5, 1.5e-7, -2.0, 123456.0]]
    estimates = pd.DataFrame(rows, index=["threshold", "low1"])
    table = latex_estimates(
        estimates, sigma=2.0, criteria={}, nobs=50, notes=[], caption="Fit", label="fit"
    )
    assert r"Threshold & $1234$ &  & $-\infty$ & $\infty$ \\" in table
    assert r"low & $0.5000$ & $1.500 \times 10^{-7}$ & $-2.000$ & $1.235 \times 10^{5}$" in table
    assert "footnotesize" not in table


def test_the_notes_stay_text():
    table = latex_estimates(
        pd.DataFrame(), sigma=2.0, criteria={}, nobs=50, notes=["In 50%."], caption="", label="fit"
    )
    assert r"\footnotesize In 50\%.}" in table
