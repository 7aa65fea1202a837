"""Why Table 4's powers are low: two changes to the design that would each close the gap."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from statistics import fmean

from nlroot.core.processes.nonlinear import mrlstar
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.replication.exhibits.cells import Cell, address
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.published import shipped_cells
from nlroot.replication.papers.bbc2010.departures import auxiliary_tests
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.diagnosis import DIAGNOSIS
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates

CANDIDATES = {"stated": (1.0, 0), "larger_intercept": (1.3, 0), "longer_sample": (1.0, 10)}
"""The factor on the intercept, and the observations added."""
LABELS = {
    "candidate": "Design",
    "stated": "As stated",
    "larger_intercept": r"$\mu_1 = 1.3\lambda\rho_1$",
    "longer_sample": "10 more observations",
}
_DESIGN = ("gamma", "lambda", "rho1", "T")
Printed = Sequence[tuple[Mapping[str, str], float]]


def declare(section: Section) -> Table:
    def design(candidate: str, T: float, rho1: float, gamma: float, **band: float) -> SeriesDesign:
        (factor, extra), width = CANDIDATES[candidate], band["lambda"]
        process = mrlstar(
            rho1=rho1, threshold=width, gamma=gamma, mu1=factor * width * rho1, a=section["a"]
        )
        return SeriesDesign(process, int(T) + extra, auxiliary_tests, section["burn_in"])

    printed = [
        (cell.keys, float(cell.printed))
        for cell in shipped_cells("bbc2010", "table4")
        if cell.keys["test"] in ("f2", "kss", "adf") and float(cell.printed) < 99
    ]
    designs = dict.fromkeys(tuple(float(keys[key]) for key in _DESIGN) for keys, _ in printed)
    grid = [
        {"candidate": candidate, **dict(zip(_DESIGN, values, strict=True))}
        for candidate in CANDIDATES
        for values in designs
    ]
    return Table(
        "table4_diagnosis",
        "Our power less the printed power, in points, for three designs",
        compute=partial(_gaps, printed=printed),
        layout=Layout(("candidate",), ("gamma", "test"), decimals=1, labels=LABELS),
        note="Means over the powers printed below 99%, in the reconstructed reading. The two changes "
        rf"were the best of 27 for $\gamma = 10$, so $\gamma = 200$ is their check. {DIAGNOSIS}",
        experiments=(section.experiment(grid, design, nanoseconds=40),),
        printed=False,
    )


def _gaps(inputs: Inputs, printed: Printed) -> Iterator[Cell]:
    powers = {address(keys): power for keys, power in printed}
    rules = [
        RejectionRule(
            {"alpha": 0.05, "test": "f2"},
            "f2",
            critical.bbc_table2("f2", 0.05, T),
            "upper",
            where={"T": T},
        )
        for T in sorted({int(keys["T"]) for keys, _ in printed})
    ] + [
        RejectionRule({"alpha": 0.05, "test": test}, test, values[0.05][2], "lower")
        for test, values in (("kss", critical.KSS), ("adf", critical.DF_250))
    ]
    gaps: dict[tuple[str | float, str | float, str | float], list[float]] = {}
    for cell in rejection_rates(inputs, rules, unit=100):
        keys = dict(cell.keys)
        group = (keys.pop("candidate"), keys["gamma"], keys["test"])
        if address(keys) in powers:
            gaps.setdefault(group, []).append(cell.value - powers[address(keys)])
    for group, values in gaps.items():
        keys = dict(zip(("candidate", "gamma", "test"), group, strict=True))
        yield Cell(keys, fmean(values), basis="formula")
