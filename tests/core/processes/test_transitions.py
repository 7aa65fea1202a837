import numpy as np
import pytest

from nlroot.core.processes.transitions import SHAPES, Transition, differentiate


@pytest.mark.parametrize("shape", ["exponential", "t", "logistic"])
@pytest.mark.parametrize("locations", [(0.3,), (-1.0, 0.5)])
def test_the_derivatives_are_those_of_finite_differences(shape, locations):
    z = np.linspace(-2, 2, 9)
    transition = Transition(shape, gamma=0.7, locations=locations, k=0.4)
    settings = transition.settings
    derivatives = np.empty((len(settings), len(z)))
    differentiate(SHAPES.index(shape), settings, z, transition(z), derivatives)

    def weights(moved):
        gamma, k, *moved_locations = moved
        return Transition(shape, gamma, tuple(moved_locations), k)(z)

    for derivative, step in zip(derivatives, 1e-6 * np.eye(len(settings)), strict=True):
        expected = (weights(settings + step) - weights(settings - step)) / 2e-6
        assert derivative == pytest.approx(expected, abs=1e-7)


def test_a_step_is_still_zero_at_its_location():
    assert Transition("step", locations=(1.0,))([0.5, 1.0, 1.5]).tolist() == [0, 0, 1]
