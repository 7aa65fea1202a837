import numpy as np
import pytest
import reference

from nlroot.replication.papers.heinen2011.chapter5 import measures


def kss_regression(y):
    fit = reference.ols(np.diff(y), [y[:-1] ** 3])
    return {"delta": fit.params[0], "std_error": fit.bse[0], "t": fit.tvalues[0]}


def first_of_each(measured):
    return {name: values[0] for name, values in measured.items()}


def test_the_regression_on_the_exponential_starts_from_one(rng):
    walks = rng.standard_normal((1, 60)).cumsum(axis=1)
    y = np.exp(0.2 * np.concatenate([[0], walks[0]]))
    measured = measures.on_exponential(walks, sigma=0.2)
    assert first_of_each(measured) == pytest.approx(kss_regression(y))


def test_the_regression_on_the_logarithm_takes_absolute_values(rng):
    values = rng.standard_normal((1, 60))
    y = np.log(np.abs(0.2 * values[0]))
    measured = measures.on_logarithm(values, sigma=0.2)
    assert first_of_each(measured) == pytest.approx(kss_regression(y))
