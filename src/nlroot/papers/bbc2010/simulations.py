"""Tables 1 to 4."""

from collections.abc import Iterator, Sequence
from functools import partial

from scipy.special import chdtri

from nlroot.exhibits.cells import Cell, Keys
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.montecarlo.designs import Battery, SeriesDesign, column
from nlroot.montecarlo.summaries import critical_value, quantile, rejection_rate
from nlroot.numerics.arrays import Tail
from nlroot.papers.bbc2010 import printed, quirks
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import LEVELS, Rule, rejection_rates, simulated_cell
from nlroot.processes.linear import RandomWalk
from nlroot.processes.nonlinear import mrlstar
from nlroot.statistics.linearity import wl

FRACTILES = (0.01, 0.05, 0.1, 0.5, 0.9, 0.95, 0.99)
CENTRED = "inferred: SupLRh with the centred covariance of the scores, unlike Appendix B"
RAW = (
    "inferred, and not size-corrected: the series is not de-meaned, although the critical values "
    "are for de-meaned data; SupLRh has the centred covariance of the scores"
)
TESTS = (
    "De-meaned series and one lagged difference. SupLRh has the uncentred covariance of Appendix B."
)
PRINTED = "The sup tests and $F_2$ use the printed Table 2, at the nearest $n$."
SIZE = {"T": "$n$", "alpha": "Level"}
ALIASES = {"rho": "a", "threshold": "lambda"}


def declare(settings: Settings) -> list[Table]:
    return [
        _linearity(settings["table1"]),
        _critical_values(settings["table2"]),
        _size(settings["table3"]),
        _power(settings["table4"]),
    ]


def _linearity(section: Section) -> Table:
    walks = SeriesDesign(RandomWalk(), section["T"], Battery({"wl": wl}, (1,)))
    labels = {
        "wl critical_value": "WL",
        "chi2_1 critical_value": r"$\chi^2(1)$",
        "wl p_value": "$p$-value of WL",
    }
    return Table(
        "table1",
        r"Fractiles of WL under a random walk, and of $\chi^2(1)$",
        _linearity_cells,
        Layout(
            ("test quantity",),
            ("fractile",),
            decimals=4,
            labels=labels | {f"fractile={f}": f"{f:.0%}" for f in FRACTILES},
        ),
        f"$T = {section['T']}$. The last row is the probability that WL "
        r"exceeds the $\chi^2$ fractile.",
        (section.experiment([{}], lambda: walks, block=10),),
    )


def _linearity_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    values = simulation.values(simulation.points[0], column("wl", 1))
    for fractile in FRACTILES:
        keys: Keys = {"fractile": fractile, "test": "wl", "quantity": "critical_value"}
        nominal = float(chdtri(1, 1 - fractile))
        yield simulated_cell(simulation, keys, quantile(values, fractile))
        yield Cell({**keys, "test": "chi2_1"}, nominal, "formula")
        exceeded = rejection_rate(values, nominal, "upper")
        yield simulated_cell(simulation, {**keys, "quantity": "p_value"}, exceeded)


def _critical_values(section: Section) -> Table:
    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(section["a"]), T, quirks.as_described)

    return Table(
        "table2",
        "Critical values of the unit root tests",
        _critical_cells,
        Layout(("test",), ("alpha",), "T", decimals=2, labels={"T": "$n$"}),
        rf"$\Delta y_t = {section['a']} \Delta y_{{t-1}} + \varepsilon_t$, "
        f"on the full grid. {TESTS}",
        (section.experiment(section.grid("T"), design, ALIASES, block=50, nanoseconds=5000),),
    )


def _critical_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    columns = [(test, test, "") for test in ("sup_w", "sup_lm", "sup_lr", "sup_lrh", "f2")]
    for point in simulation.points:
        for test, measured, rule in [*columns, ("sup_lrh", "sup_lrh_centred", CENTRED)]:
            values = simulation.values(point, measured)
            for alpha in (0.2, 0.15, 0.1, 0.05, 0.01):
                keys = {**point.keys, "alpha": alpha, "test": test}
                value = critical_value(values, alpha, "upper")
                yield simulated_cell(simulation, keys, value, reconstruction=rule)


def _rules(tests: Sequence[str], levels: Sequence[float], sizes: Sequence[int]) -> Iterator[Rule]:
    for T in sizes:
        for alpha in levels:
            for test in tests:
                lower = {"adf": printed.ADF[alpha], "kss": printed.KSS}
                bound = lower.get(test) or printed.critical_value(test, alpha, T)
                tail: Tail = "lower" if test in lower else "upper"
                keys: Keys = {"alpha": alpha, "test": test}
                yield Rule(keys, test, bound, tail, where={"T": T})
                if test != "adf":
                    yield Rule(keys, f"{test}_as_run", bound, tail, RAW, {"T": T})


def _size(section: Section) -> Table:
    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(section["a"]), T, quirks.both_readings, section["burn_in"])

    rules = _rules(("adf", "sup_lr", "sup_lrh", "f2"), LEVELS, section["T"])
    return Table(
        "table3",
        "Size of the unit root tests",
        partial(rejection_rates, rules=list(rules)),
        Layout(("alpha",), ("test",), "T", labels=SIZE),
        f"The process of Table 2, after a burn-in of {section['burn_in']}. {TESTS} {PRINTED}",
        (section.experiment(section.grid("T"), design, ALIASES, block=50, nanoseconds=6000),),
    )


def _power(section: Section) -> Table:
    def design(T: int, rho1: float, gamma: float, **threshold: float) -> SeriesDesign:
        width = threshold["lambda"]
        process = mrlstar(rho1=rho1, threshold=width, gamma=gamma, mu1=width * rho1, a=section["a"])
        return SeriesDesign(process, T, quirks.both_readings, section["burn_in"])

    rules = _rules(("sup_lr", "sup_lrh", "f2", "kss", "adf"), (0.05,), section["T"])
    grid = section.grid("gamma", "lambda", "rho1", "T")
    return Table(
        "table4",
        "Power against the MR-LSTAR, in per cent",
        partial(rejection_rates, rules=list(rules), unit=100),
        Layout(("lambda", "rho1", "T"), ("test",), "gamma", decimals=1, labels=SIZE),
        rf"At 5%, with $a = {section['a']}$, $\mu_1 = \lambda\rho_1$ and $\sigma = 1$, after a "
        f"burn-in of {section['burn_in']}. {TESTS} {PRINTED} KSS uses $-2.93$ and ADF $-2.88$.",
        (section.experiment(grid, design, ALIASES, block=50, nanoseconds=6000),),
    )
