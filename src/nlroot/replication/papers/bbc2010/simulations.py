"""Tables 1 to 4."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from scipy.special import chdtri

from nlroot.core.numerics.arrays import Tail
from nlroot.core.numerics.summaries import critical_value, quantile, rejection_rate
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import mrlstar
from nlroot.core.statistics.linearity import wl
from nlroot.montecarlo.designs import Battery, SeriesDesign, column
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010 import departures
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import (
    LEVELS,
    RejectionRule,
    rejection_rates,
    simulated_cell,
)

FRACTILES = (0.01, 0.05, 0.1, 0.5, 0.9, 0.95, 0.99)
F2_FORM = Departure(
    name="f2_form",
    kind="open",
    where="section 3.2",
    text="F2 is a Wald test of equation (15); its variance is not given.",
    ours="F2 divides SSR by the number of rows",
    why="The paper's other Wald statistic does.",
)
ADF_FORM = Departure(
    name="adf_form",
    kind="open",
    where="section 3.4",
    text="It does not give the ADF regression of the simulations.",
    ours="ADF has a constant, and Fuller's values for T = 250",
    why="The application has both, and with no constant the power is far above print.",
    candidates=2,
)
BURN_IN = Departure(
    name="burn_in",
    kind="open",
    where="section 3.4",
    text="It does not say how the stationary series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one the power is further below print.",
    candidates=4,
)
DEMEANED = Departure(
    name="demeaned",
    kind="contradiction",
    where="sections 3.1 to 3.3",
    text="The statistics and their limits are for the raw series. Only real data are de-meaned.",
    ours="the simulated series are de-meaned",
    why="Only that gives F2's row without contradicting equation (15). The sup rows barely react.",
    candidates=5,
)
CENTRED = Departure(
    name="centred",
    kind="contradiction",
    where="Appendix B",
    text="SupLRh uses the uncentred covariance of the scores.",
    ours="SupLRh has the centred covariance of the scores",
    why="The uncentred statistic is too small for Table 2.",
    candidates=2,
)
WANDERED = Departure(
    name="wandered",
    kind="contradiction",
    where="section 3.4",
    text="Table 3 uses the process of Table 2, with another seed.",
    ours="the walks first wander for a burn-in, and are then tested raw",
    why="F2's printed size arises when values for de-meaned data meet a walk far from zero.",
    candidates=6,
    flaw="the critical values are those of de-meaned data",
)
KSS_VALUE = Departure(
    name="kss_value",
    kind="contradiction",
    where="section 3.4",
    text="The powers are size-corrected.",
    ours="KSS on the raw series is compared with the critical value for de-meaned data",
    why="With the value for raw data, KSS has far more power than printed.",
    candidates=2,
    flaw="KSS is then undersized, and its power is not size-corrected",
)
TESTS = "Raw series, and one lagged difference. SupLRh has the uncentred covariance of Appendix B."
PRINTED = "The sup tests and $F_2$ use the printed Table 2, at the nearest $n$."
SIZE = {"T": "$n$", "alpha": "Level"}
ALIASES = {"rho": "a", "threshold": "lambda"}


def declare(settings: Settings) -> list[Table]:
    return [
        _linearity(settings["table1"]),
        _critical_values(settings["table2"]),
        _size(settings["table3"]),
        *_power(settings["table4"]),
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
        compute=_linearity_cells,
        layout=Layout(
            ("test quantity",),
            ("fractile",),
            decimals=4,
            labels=labels | {f"fractile={f}": f"{f:.0%}" for f in FRACTILES},
        ),
        note=f"$T = {section['T']}$. The last row is the probability that WL "
        r"exceeds the $\chi^2$ fractile.",
        experiments=(section.experiment([{}], lambda: walks, block=10),),
    )


def _linearity_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    values = simulation.values(simulation.points[0], column("wl", 1))
    for fractile in FRACTILES:
        keys: Keys = {"fractile": fractile, "test": "wl", "quantity": "critical_value"}
        nominal = float(chdtri(1, 1 - fractile))
        yield simulated_cell(simulation, keys, quantile(values, fractile))
        yield Cell({**keys, "test": "chi2_1"}, nominal, basis="formula")
        exceeded = rejection_rate(values, nominal, "upper")
        yield simulated_cell(simulation, {**keys, "quantity": "p_value"}, exceeded)


def _critical_values(section: Section) -> Table:
    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(section["a"]), T, departures.on_raw_and_demeaned)

    return Table(
        "table2",
        "Critical values of the unit root tests",
        compute=_critical_cells,
        layout=Layout(("test",), ("alpha",), "T", decimals=2, labels={"T": "$n$"}),
        note=rf"$\Delta y_t = {section['a']} \Delta y_{{t-1}} + \varepsilon_t$, "
        f"on the full grid. {TESTS}",
        experiments=(
            section.experiment(section.grid("T"), design, ALIASES, block=50, nanoseconds=500),
        ),
        departures=(F2_FORM, DEMEANED, CENTRED),
    )


def _critical_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    tests = ("sup_w", "sup_lm", "sup_lr", "sup_lrh", "f2")
    columns: list[tuple[str, str, Reconstruction]] = [(test, test, ()) for test in tests]
    columns += [
        (test, f"{_centred(test)}_demeaned", (DEMEANED, *_if_robust(test))) for test in tests
    ]
    for point in simulation.points:
        for test, measured, rule in columns:
            values = simulation.values(point, measured)
            for alpha in (0.2, 0.15, 0.1, 0.05, 0.01):
                keys = {**point.keys, "alpha": alpha, "test": test}
                value = critical_value(values, alpha, "upper")
                yield simulated_cell(simulation, keys, value, reconstruction=rule)


def _centred(test: str) -> str:
    return "sup_lrh_centred" if test == "sup_lrh" else test


def _if_robust(test: str) -> Reconstruction:
    return (CENTRED,) if test == "sup_lrh" else ()


def _rules(
    tests: Sequence[str], levels: Sequence[float], sizes: Sequence[int]
) -> list[RejectionRule]:
    """As described."""
    rules = []
    for T, alpha, test in product(sizes, levels, tests):
        lower = {"adf": critical.DF_250[alpha][2], "kss": critical.KSS[alpha][1]}
        bound = lower.get(test) or critical.bbc_table2(test, alpha, T)
        tail: Tail = "lower" if test in lower else "upper"
        rules.append(
            RejectionRule({"alpha": alpha, "test": test}, test, bound, tail, where={"T": T})
        )
    return rules


def _size(section: Section) -> Table:
    def design(T: int, reading: str) -> SeriesDesign:
        burn_in = section["burn_in"] if reading == "reconstructed" else 0
        return SeriesDesign(RandomWalk(section["a"]), T, departures.on_raw, burn_in)

    described = _rules(("adf", "sup_lr", "sup_lrh", "f2"), LEVELS, section["T"])
    rules = [replace(rule, where={**rule.where, "reading": "described"}) for rule in described]
    rules += [
        replace(
            rule,
            column=_centred(rule.column),
            reconstruction=(WANDERED, *_if_robust(rule.column)),
            where={**rule.where, "reading": "reconstructed"},
        )
        for rule in described
        if rule.column != "adf"
    ]
    grid = [{**keys, "reading": reading} for reading in READINGS for keys in section.grid("T")]
    return Table(
        "table3",
        "Size of the unit root tests",
        compute=partial(rejection_rates, rules=rules),
        layout=Layout(("alpha",), ("test",), "T", labels=SIZE),
        note=f"The process of Table 2. {TESTS} {PRINTED}",
        experiments=(section.experiment(grid, design, ALIASES, block=50, nanoseconds=400),),
        departures=(F2_FORM, ADF_FORM, WANDERED, CENTRED),
    )


def _power(section: Section) -> list[Table]:
    def design(T: int, rho1: float, gamma: float, **threshold: float) -> SeriesDesign:
        width = threshold["lambda"]
        process = mrlstar(rho1=rho1, threshold=width, gamma=gamma, mu1=width * rho1, a=section["a"])
        return SeriesDesign(process, T, departures.on_raw_and_demeaned, section["burn_in"])

    described = _rules(("sup_lr", "sup_lrh", "f2", "kss", "adf"), (0.05,), section["T"])
    as_run, demeaned = [], []
    for rule in described:
        if rule.column == "kss":
            rule = replace(rule, critical=critical.KSS[0.05][2], reconstruction=(KSS_VALUE,))
        elif rule.column == "sup_lrh":
            rule = replace(rule, column=_centred(rule.column), reconstruction=(CENTRED,))
        as_run += [rule] if rule.reconstruction else []
        measured = "adf" if rule.column == "adf" else f"{rule.column}_demeaned"
        demeaned.append(replace(rule, column=measured, reconstruction=()))
    grid = section.grid("gamma", "lambda", "rho1", "T")
    process = (
        rf"At 5%, with $a = {section['a']}$, $\mu_1 = \lambda\rho_1$ and $\sigma = 1$, after a "
        f"burn-in of {section['burn_in']}. {PRINTED}"
    )
    table = Table(
        "table4",
        "Power against the MR-LSTAR, in per cent",
        compute=partial(rejection_rates, rules=described + as_run, unit=100),
        layout=Layout(("lambda", "rho1", "T"), ("test",), "gamma", decimals=1, labels=SIZE),
        note=f"{process} {TESTS} KSS uses its authors' value for raw data.",
        experiments=(section.experiment(grid, design, ALIASES, block=50, nanoseconds=500),),
        departures=(F2_FORM, ADF_FORM, BURN_IN, CENTRED, KSS_VALUE),
    )
    return [
        table,
        replace(
            table,
            name="table4_demeaned",
            caption="Power against the MR-LSTAR on de-meaned series, in per cent",
            compute=partial(rejection_rates, rules=demeaned, unit=100),
            note=f"{process} The series are de-meaned, as the paper's real data are, and SupLRh "
            "has the centred covariance. Every critical value then belongs to its statistic.",
            printed=False,
            departures=(F2_FORM, ADF_FORM, BURN_IN),
        ),
    ]
