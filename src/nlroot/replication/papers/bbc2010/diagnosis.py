"""Why Table 4's powers are low: two changes to the design that would each close the gap."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from statistics import fmean

from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.cells import Cell, place_of
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.bbc2010 import measures, processes
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates

# Each candidate is a factor on the intercept μ_1 = λ ρ_1, and a number of observations to add.
_CANDIDATES = {"stated": (1.0, 0), "larger_intercept": (1.3, 0), "longer_sample": (1.0, 10)}
_LABELS = {
    "candidate": "Design",
    "stated": "As stated",
    "larger_intercept": r"$\mu_1 = 1.3\lambda\rho_1$",
    "longer_sample": "10 more observations",
}
# A power of this many per cent or more is too near 100 to show a gap.
_CEILING = 99

# The keys and the value of each printed power.
_PrintedPowers = Sequence[tuple[Mapping[str, str], float]]


def table4_diagnosis(section: Section) -> Table:
    """Declare the mean gap between our power and the printed one, for each candidate design."""

    def design(
        candidate: str, T: float, rho1: float, gamma: float, **reserved: float
    ) -> SeriesDesign:
        lambda_ = reserved["lambda"]  # Python allows no argument of this name.
        factor, added = _CANDIDATES[candidate]
        process = processes.mr_lstar(
            a=section["a"], mu1=factor * lambda_ * rho1, rho1=rho1, gamma=gamma, lambda_=lambda_
        )
        length = int(T) + added
        return SeriesDesign(process, length, measures.auxiliary_tests, burn_in=section["burn_in"])

    printed = _printed_powers()
    grid = []
    for candidate, keys in product(_CANDIDATES, _distinct_designs(printed)):
        grid.append({"candidate": candidate, **keys})
    return Table(
        "table4_diagnosis",
        "Our power less the printed power, in points, for three designs",
        compute=partial(_mean_gaps, printed=printed),
        layout=Layout(rows=("candidate",), columns=("gamma", "test"), decimals=1, labels=_LABELS),
        note="Means over the powers printed below 99%, in the reconstructed reading. The two "
        r"changes were the best of 27 for $\gamma = 10$, so $\gamma = 200$ is their check. "
        f"{DIAGNOSIS}",
        experiments=(section.experiment(grid, design, nanoseconds=40),),
        printed=False,
    )


def _printed_powers() -> _PrintedPowers:
    """Return the powers of Table 4 below the ceiling, for the tests that cost little."""
    powers = []
    for cell in PrintedTable("bbc2010", "table4").clean_cells():
        if cell.keys["test"] in ("f2", "kss", "adf") and float(cell.printed) < _CEILING:
            powers.append((cell.keys, float(cell.printed)))
    return powers


def _distinct_designs(printed: _PrintedPowers) -> list[dict[str, float]]:
    """Return each combination of γ, λ, ρ_1 and T that occurs among these powers."""
    designs = []
    for keys, _ in printed:
        design = {name: float(keys[name]) for name in ("gamma", "lambda", "rho1", "T")}
        if design not in designs:
            designs.append(design)
    return designs


def _reconstructed_rules(sizes: Sequence[int]) -> list[RejectionRule]:
    """Return the 5% rules that we infer for Table 4: KSS takes the value for de-meaned data."""
    rules = []
    for T in sizes:
        f2_value = critical.bbc_table2("f2", 0.05, T)
        rules.append(
            RejectionRule({"alpha": 0.05, "test": "f2"}, "f2", f2_value, "upper", where={"T": T})
        )
    for test, value in (("kss", critical.KSS[0.05][2]), ("adf", critical.DF_250[0.05][2])):
        rules.append(RejectionRule({"alpha": 0.05, "test": test}, test, value, "lower"))
    return rules


def _mean_gaps(inputs: Inputs, printed: _PrintedPowers) -> Iterator[Cell]:
    """Yield the mean of our power less the printed one, for each candidate, γ and test."""
    printed_at = {place_of(keys): power for keys, power in printed}
    sizes = sorted({int(keys["T"]) for keys, _ in printed})

    gaps: dict[tuple[str | float, ...], list[float]] = {}
    for cell in rejection_rates(inputs, _reconstructed_rules(sizes), unit=100):
        keys = dict(cell.keys)
        candidate = keys.pop("candidate")
        place = place_of(keys)
        if place in printed_at:
            group = (candidate, keys["gamma"], keys["test"])
            gaps.setdefault(group, []).append(cell.value - printed_at[place])

    for (candidate, gamma, test), values in gaps.items():
        keys = {"candidate": candidate, "gamma": gamma, "test": test}
        yield Cell(keys, fmean(values), basis="formula")
