"""Footnote 5: the F test that does not impose φ = 0, for which the paper prints no numbers."""

from functools import partial
from typing import Any

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_powers
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates
from nlroot.replication.papers.common.size_adjusted import size_adjusted
from nlroot.replication.papers.kss2003 import departures
from nlroot.replication.papers.kss2003.simulations import (
    PAPERS_LETTERS,
    POWER_LABELS,
    estar,
    null_note,
    random_walk,
)

_LEVEL_AND_CUBE = range(1, 4, 2)
_LONG_WALKS = "kss2003.footnote5_limit"


def joint_f(sample: Sample) -> Floats:
    """Return the F statistic for φ = δ = 0 in Δy_t = φ y_{t-1} + δ y³_{t-1} + ε_t."""
    return on_powers(sample, _LEVEL_AND_CUBE).f


def declare(settings: Settings) -> list[Table]:
    """Return the power of t_NL and the F test in the designs of Tables 3 and 4, with its twins."""
    both_tests = Battery({"kss": kss, "joint": joint_f})
    burn_in = settings["table3"]["burn_in"]

    def alternative(phi: float, gamma: float, T: int, theta: float) -> SeriesDesign:
        return SeriesDesign(estar(phi, gamma, theta), T + 1, both_tests, burn_in)

    def walks(T: int) -> SeriesDesign:
        return SeriesDesign(random_walk(), T + 1, both_tests)

    grid = _in_either_table(settings, "phi", "gamma", "T", "theta")
    alternatives = settings["footnote5"].experiment(grid, alternative, aliases=PAPERS_LETTERS)
    long_length = settings["table1"]["T"]
    long_walks = settings["table1"].single_experiment(walks(long_length), name=_LONG_WALKS)
    null = settings["size_adjusted"].experiment(
        _in_either_table(settings, "T"), walks, name="kss2003.footnote5_null", nanoseconds=60
    )

    rows = ("phi", "gamma", "T")
    labels = {**POWER_LABELS, "joint": "$F$"}
    note = (
        r"The designs are those of Tables 3 and 4. $F$ tests $\phi = \delta = 0$ in "
        rf"$\Delta y_t = \phi y_{{t-1}} + \delta y_{{t-1}}^3 + \varepsilon_t$. {CASES_NOTE}"
    )
    rules = [
        *case_rules("kss", critical.KSS[0.05], "lower"),
        *case_rules("joint", dict.fromkeys((1, 2, 3), _LONG_WALKS), "upper"),
    ]
    table = Table(
        "footnote5",
        r"Power of $t_{\mathrm{NL}}$ and of the joint $F$ test",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(rows, ("theta", "test"), panel="case", decimals=1, labels=labels),
        note=rf"Rejection rates at 5%, in per cent. {note} $t_{{\mathrm{{NL}}}}$ uses the "
        "values of Table 1, and those of $F$ are simulated in the same way, with "
        f"$T = {long_length}$.",
        experiments=(alternatives, long_walks),
        printed=False,
        departures=(departures.ROWS, departures.BURN_IN),
    )
    twin_note = f"{note} Powers are in per cent. {null_note(null)}"
    pairs = [("kss", "joint")]
    return [table, *size_adjusted(table, null, rules, pairs=pairs, note=twin_note, unit=100)]


def _in_either_table(settings: Settings, *keys: str) -> list[dict[str, Any]]:
    """Return each combination of these settings that Table 3 or Table 4 has, once."""
    grid = settings["table3"].grid(*keys)
    return grid + [point for point in settings["table4"].grid(*keys) if point not in grid]
