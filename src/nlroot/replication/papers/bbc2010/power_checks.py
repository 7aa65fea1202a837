"""The tables that we add to the power study of section 3.4, to judge what the text says of it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_powers
from nlroot.core.statistics.sample import Sample
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.cells import Keys
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.papers.bbc2010 import departures, measures, processes, simulations
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates
from nlroot.replication.papers.common.size_adjusted import size_adjusted

_COMPARED = (("sup_lr", "adf"), ("sup_lr", "kss"), ("sup_lr", "f2"), ("sup_lrh", "kss"))
_ORDERS = (1, 2, 3)


def table4_twins(section: Section, table2: Section) -> list[Table]:
    """Declare the powers at equal size and the gains, for the raw and the de-meaned series."""
    # The null is Table 2's, whose draws are shared while the two tables have the same T and a.
    null = Section(table2.path, {**table2.values, "T": section["T"], "a": section["a"]})
    (experiment,) = simulations.table2(null).experiments
    designs = f"{simulations.design_note(section)} The null is equation (18)."
    raw = size_adjusted(
        simulations.table4(section),
        experiment,
        simulations.power_rules(section["T"]),
        pairs=_COMPARED,
        note=f"{designs} The series are raw, and ADF alone has a constant.",
        unit=100,
    )
    demeaned = size_adjusted(
        simulations.table4_demeaned(section),
        experiment,
        simulations.demeaned_power_rules(section["T"]),
        pairs=_COMPARED,
        note=f"{designs} The series are de-meaned, as the paper's real data are.",
        unit=100,
    )
    return [*raw, *demeaned]


def table4_other_sign(section: Section, own: Section) -> Table:
    """Declare the powers of Table 4 when μ_1 = -λ ρ_1, which is the sign of Table 7's estimates."""
    merged = own.with_defaults(section)
    experiment = simulations.power_experiment(merged, measures.on_raw, sign=-1, nanoseconds=1000)
    return replace(
        simulations.table4(section),
        name="table4_other_sign",
        caption="Power against an MR-LSTAR whose intercept has the estimated sign, in per cent",
        compute=partial(rejection_rates, rules=simulations.power_rules(own["T"]), unit=100),
        note=r"As Table 4, but with $\mu_1 = -\lambda\rho_1$. The outer regime then reverts to the "
        "edge of the band, as it roughly does in Table 7.",
        experiments=(experiment,),
        printed=False,
        departures=(departures.F2_FORM, departures.ADF_FORM, departures.BURN_IN),
    )


def taylor_orders(paths: Floats) -> Measurements:
    """Return F_1, F_2 and F_3. F_i tests y²_{t-1} to y^{i+1}_{t-1} in equation (15)."""
    sample = Sample(paths, lags=1)
    return {f"f{i}": on_powers(sample, range(2, i + 2)).wald for i in _ORDERS}


def text3_4(section: Section, null: Section, own: Section) -> Table:
    """Declare the powers of F_1, F_2 and F_3, which section 3.4 describes but does not print."""

    def under_null(T: int) -> SeriesDesign:
        return SeriesDesign(processes.unit_root(section["a"]), T, taylor_orders)

    null_experiment = null.experiment(section.grid("T"), under_null, nanoseconds=50)
    merged = own.with_defaults(section)
    experiment = simulations.power_experiment(merged, taylor_orders, nanoseconds=50)
    rules = _order_rules(section["T"], null_experiment.name)
    table4 = simulations.table4(section)
    labels = {**table4.layout.labels, "f1": "$F_1$", "f3": "$F_3$"}
    return Table(
        "text3_4",
        "Power of the auxiliary tests of three orders, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=replace(table4.layout, labels=labels),
        note=f"{simulations.design_note(section)} The series are raw. Each test rejects at its own "
        "5% point, which is simulated under equation (18) for the same length.",
        experiments=(experiment, null_experiment),
        printed=False,
        departures=(departures.BURN_IN,),
    )


def _order_rules(sizes: Sequence[int], null: str) -> list[RejectionRule]:
    """Return the rules by which each F_i rejects at its 5% point in the experiment `null`."""
    rules = []
    for T, i in product(sizes, _ORDERS):
        test = f"f{i}"
        keys: Keys = {"alpha": 0.05, "test": test}
        rules.append(RejectionRule(keys, test, critical=null, tail="upper", where={"T": T}))
    return rules
