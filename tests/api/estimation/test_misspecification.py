"""The diagnostics of a fit find a wrong model, and can allow for a changing variance."""

import numpy as np
import pandas as pd
import pytest

import nlroot
from nlroot import fit, simulate


def test_the_diagnostics_find_what_is_wrong():
    y = simulate("estar", 1500, psi=[1.2, -0.5], phi=[-0.3, 0], gamma=0.5)
    assert fit(y, "estar").diagnostics().set_index("test")["pvalue"]["serial independence"] < 1e-6


@pytest.mark.parametrize("model", ["estar", "setar"])
def test_diagnostics_are_as_robust_as_the_fit(model):
    series = [
        simulate("ar", 300, psi=0.5, seed=s) * np.repeat([3, 1], [60, 240]) for s in range(60)
    ]
    fits = [nlroot.fit(y, model, robust=True) for y in series]
    robust, plain = (
        pd.concat(f.diagnostics(**options) for f in fits).query("test != 'no ARCH'")["pvalue"]
        for options in ({}, {"robust": False})
    )
    assert (robust <= 0.05).mean() <= 0.09 < 0.2 < (plain <= 0.05).mean()
