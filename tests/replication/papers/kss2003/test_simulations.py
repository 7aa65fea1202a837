import numpy as np
import pytest
from exhibit_runs import compared, declared

from nlroot.errors import ConfigError
from nlroot.replication.papers.kss2003.simulations import estar


def test_the_estar_process_is_equation_18(rng):
    shocks = rng.standard_normal((1, 50))
    y = [0.0]
    for shock in shocks[0]:
        change = 0.1 * y[-1] - 0.5 * y[-1] * (1 - np.exp(-0.05 * y[-1] ** 2)) + shock
        y.append(y[-1] + change)
    process = estar(phi=0.1, gamma=-0.5, theta=0.05)
    np.testing.assert_allclose(process.paths(shocks)[0], y[1:], atol=1e-9)


@pytest.mark.parametrize(("letter", "value"), [("gamma", 0.5), ("theta", -1)])
def test_a_bad_parameter_is_named_by_the_papers_letter(letter, value):
    with pytest.raises(ConfigError, match=f"kss2003.table3.{letter}"):
        declared("kss2003", table3={letter: [value]})


def test_dropping_the_burn_in_turns_cells_to_differs(tmp_path):
    def differing(burn_in):
        rows = compared("kss2003", "table4", tmp_path, 1 / 6, table4={"burn_in": burn_in})
        return sum(row.verdict == "differs" for row in rows if row.published.keys["test"] == "kss")

    assert differing(200) <= 3
    assert differing(0) >= 15
