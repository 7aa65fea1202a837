"""`trim` leaves each regime its share of the observations, in every model that takes it."""

import math

import numpy as np
import pytest

import nlroot

TRIM = 0.3
CASES = {
    "tar": ("tar", {"intercept": True}),
    "setar": ("setar", {}),
    "symmetric setar": ("setar", {"symmetric": True}),
    "mrlstar": ("mrlstar", {}),
    "estar": ("estar", {}),
    "tstar": ("tstar", {}),
    "mtstar": ("mtstar", {}),
    "lstar": ("lstar", {"locations": 1}),
}


def with_a_rare_regime():
    """Return a persistent series that is thrown back on the few occasions when it strays far."""
    return nlroot.simulate(
        "setar", 300, phi0=0.9, phi1=-0.5, phi2=-0.5, r1=-0.8, r2=0.8, sigma=0.25
    )


def smallest_share(fitted):
    """Return the share of the observations in the smallest regime."""
    p = fitted.params
    level = fitted.series.to_numpy()[:-1]
    if fitted.model == "tar":
        regimes = np.digitize(level, [p["threshold"]], right=True)
    elif fitted.model == "mrlstar":
        regimes = np.digitize(abs(level), [p["threshold"]], right=True)
    elif "r" in p:
        regimes = np.digitize(abs(level), [p["r"]], right=True)
    elif "r1" in p:
        regimes = np.digitize(level, [p["r1"], p["r2"]], right=True)
    else:
        # A smooth transition's share is the mean of G, rescaled to run from 0 to 1 over the data.
        share = (fitted.weights.mean() - fitted.weights.min()) / np.ptp(fitted.weights)
        return min(share, 1 - share)
    return np.bincount(regimes).min() / len(level)


def ssr_of(response, columns):
    return np.linalg.lstsq(np.column_stack(columns), response)[1].item()


@pytest.mark.parametrize("case", CASES)
def test_trim_enlarges_the_smallest_regime_to_about_that_share(case):
    model, options = CASES[case]
    free = nlroot.fit(with_a_rare_regime(), model, **options)
    trimmed = nlroot.fit(with_a_rare_regime(), model, trim=TRIM, **options)
    assert smallest_share(free) < 0.25
    assert TRIM - 1 / trimmed.nobs <= smallest_share(trimmed) < 0.36
    assert trimmed.sigma > free.sigma


@pytest.mark.parametrize("trim", [0.1, 0.3])
def test_a_trimmed_tar_is_the_best_of_the_thresholds_that_leave_enough(trim):
    y = with_a_rare_regime()
    level = y[:-1]
    fewest = math.ceil(trim * len(level))
    ssr = {}
    for threshold in np.sort(level)[fewest - 1 : -fewest]:
        low = level <= threshold
        ssr[threshold] = ssr_of(y[1:], [low, low * level, ~low, ~low * level])
    fitted = nlroot.fit(y, "tar", intercept=True, trim=trim)
    assert fitted.params["threshold"] == pytest.approx(min(ssr, key=ssr.get))
    assert (fitted.residuals**2).sum() == pytest.approx(min(ssr.values()))


def test_a_trimmed_setar_is_the_best_of_the_pairs_that_leave_enough():
    y = with_a_rare_regime()
    level = y[:-1] - y.mean()
    ordered = np.sort(level)
    fewest = math.ceil(TRIM * len(level))
    ssr = []
    for below in range(fewest, len(level) - 2 * fewest + 1):
        for above in range(fewest, len(level) - fewest - below + 1):
            low = level <= ordered[below - 1]
            high = level >= ordered[-above]
            ssr.append(ssr_of(np.diff(y), [low * level, high * level]))
    fitted = nlroot.fit(y, "setar", trim=TRIM)
    assert (fitted.residuals**2).sum() == pytest.approx(min(ssr))
