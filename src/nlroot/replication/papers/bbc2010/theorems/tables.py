"""The tables that check Propositions 1 to 4. `formulas` has the limits and the statistics."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import distribution_gap
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lr
from nlroot.errors import ConfigError, ParameterError
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.bbc2010 import departures, processes
from nlroot.replication.papers.bbc2010.theorems import formulas
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import (
    RejectionRule,
    rejection_rates,
    simulated_cell,
)

# Each statistic of Proposition 2 is checked at its own k = (β, ℓ), from smooth to sharp.
_K = {"w": (0.6, 0.1), "lm": (2.0, 0.25), "lr": (5.0, 0.5)}
# Under the alternative, LR is taken in the middle of the paper's β, and at neither true threshold.
_FIXED_BETA = 0.4
_FIXED_LAMBDA = 5.0


def proposition1(section: Section) -> Table:
    """Declare the check of Proposition 1, the limit of WL under a random walk."""
    limit = Limit(
        formulas.wl_statistic,
        printed=formulas.wl_printed,
        corrected=formulas.wl_corrected,
        control=formulas.wl_control,
    )
    return limit_table(
        "proposition1",
        "Proposition 1: the linearity statistic WL and its limit",
        section,
        {"wl": limit},
        note=r"The printed limit takes $\int B^2 dB$ to be $B(1)^3/3$. The corrected one has "
        r"$B(1)^3/3 - \int B$, and the one that is wrong on purpose $B(1)^3/3 - \int B/2$.",
        labels={"wl": "WL"},
        departures=(departures.FOURTH_POWER,),
        nanoseconds=50,
    )


def proposition2(section: Section) -> Table:
    """Declare the check of Proposition 2, the limit of W, LM and LR at a given β and λ."""
    null = _null_process(section)
    parts = {}
    labels = {}
    for test, (beta, ell) in _K.items():
        parts[test] = Limit(
            partial(formulas.pointwise_statistic, test=test, null=null, beta=beta, ell=ell),
            printed=partial(formulas.D, beta=beta, ell=ell),
            control=partial(formulas.D_control, beta=beta, ell=ell),
        )
        labels[test] = f"{test.upper()}, $k = ({beta:g}, {ell:g})$"
    return limit_table(
        "proposition2",
        "Proposition 2: the statistics at a given transition, and their limit",
        section,
        parts,
        note=f"{_null_note(section)} The limit is $D(k)$ of equation (22), with "
        r"$k = (\beta, \lambda / (\delta \sqrt{T}))$. Where our copy gives a term in two ways, "
        "the printed limit has the one that follows from the model. The formula that is wrong on "
        r"purpose has $G_3 + G_1$ in the term of $\mu_1$.",
        labels=labels,
        departures=departures.APPENDIX_A,
        nanoseconds=400,
    )


def proposition2_displayed(section: Section) -> Table:
    """Declare how far W lies from D(k) if Q_22 is taken as our copy displays it.

    No claim is judged on that reading, so it is not a part of the table `proposition2`.
    """
    T = section["T"]
    beta, ell = _K["w"]
    design = SeriesDesign(processes.random_walk(), T, _wald_and_readings)
    labels = {
        "derived": "As it follows from $M_{22}$",
        "displayed": "As displayed",
        "reading_of_q": "$Q_{22}$",
        "gap": "Gap to W",
    }
    return Table(
        "proposition2_displayed",
        "Proposition 2: two readings of its matrix",
        compute=_reading_cells,
        layout=Layout(rows=("reading_of_q",), columns=("quantity",), decimals=2, labels=labels),
        note="Off its diagonal, $Q_{22}$ has $G_3 - G_1$ in our copy, where $M_{22}$ has "
        "$G_1 + G_3$. The gap is that of the table of Proposition 2, in percentage points, with "
        f"$k = ({beta:g}, {ell:g})$. W and $D(k)$ share their shocks, and $T = {T}$.",
        experiments=(section.single_experiment(design, block=20, nanoseconds=400),),
        printed=False,
        departures=(departures.UPPER_WEIGHT,),
        stage=Stage.THEOREMS,
    )


def _wald_and_readings(walks: Floats) -> Measurements:
    """Return W for each random walk, and both readings of D(k) on the same shocks."""
    beta, ell = _K["w"]
    shocks = np.diff(walks, prepend=0)
    B = Brownian.from_shocks(shocks)
    return {
        "w": formulas.pointwise_statistic(shocks, "w", processes.random_walk(), beta, ell),
        "derived": formulas.D(B, beta, ell),
        "displayed": formulas.D_displayed(B, beta, ell),
    }


def _reading_cells(inputs: Inputs) -> Iterator[Cell]:
    simulation = inputs.simulation
    (point,) = simulation.points
    for reading in ("derived", "displayed"):
        gap = distribution_gap(simulation.values(point, "w"), simulation.values(point, reading))
        keys = {"reading_of_q": reading, "quantity": "gap"}
        yield simulated_cell(simulation, keys, gap, unit=100)


def proposition3(section: Section) -> Table:
    """Declare the check of Proposition 3, the limit of the sup tests."""
    limit = Limit(
        partial(formulas.null_statistic, statistic=sup_lr, null=_null_process(section)),
        printed=formulas.supremum,
        control=formulas.supremum_control,
    )
    return limit_table(
        "proposition3",
        "Proposition 3: SupLR and its limit",
        section,
        {"sup_lr": limit},
        note=f"{_null_note(section)} SupLR is on the paper's full grid, and its limit is the "
        "supremum of $D(k)$ over $K$. The formula that is wrong on purpose takes $D(k)$ in the "
        "middle of $K$.",
        departures=(*departures.APPENDIX_A, departures.LIMIT_GRID),
        nanoseconds=550,
    )


def proposition4(section: Section) -> Table:
    """Declare the check of Proposition 4, the limit of F_2."""
    limit = Limit(
        partial(
            formulas.null_statistic, statistic=departures.f2_over_rows, null=_null_process(section)
        ),
        printed=formulas.f2_printed,
        control=formulas.f2_control,
    )
    return limit_table(
        "proposition4",
        "Proposition 4: $F_2$ and its limit",
        section,
        {"f2": limit},
        note=f"{_null_note(section)} The limit is $h'Q^{{-1}}h$ of equation (24). The formula "
        "that is wrong on purpose has the regressors $W^3$ and $W^4$, for $W^2$ and $W^3$.",
        departures=(departures.F2_FORM,),
        nanoseconds=50,
    )


def _null_process(section: Section) -> RandomWalk:
    """Return equation (18) at the section's a, or refuse that setting by its name."""
    try:
        return processes.unit_root(section["a"])
    except ParameterError:
        raise ConfigError(
            f"{section.path}.a = {section['a']} is not admissible; allowed: -1 < a < 1"
        ) from None


def _null_note(section: Section) -> str:
    return f"Raw series from equation (18) with $a = {section['a']}$, and one lagged difference."


def likelihood_ratios(paths: Floats) -> Measurements:
    """Return LR at one fixed β and λ, and SupLR, for the raw series."""
    return {
        "lr": formulas.trilogy(paths, _FIXED_BETA, _FIXED_LAMBDA)["lr"],
        "sup_lr": sup_lr(Sample(paths, lags=1)),
    }


def proposition2_consistency(section: Section) -> Table:
    """Declare the power of LR and SupLR against equation (17) as the sample grows."""

    def design(T: int, **reserved: float) -> SeriesDesign:
        lambda_ = reserved["lambda"]  # Python allows no argument of this name.
        rho1 = section["rho1"]
        process = processes.mr_lstar(
            a=section["a"], mu1=lambda_ * rho1, rho1=rho1, gamma=section["gamma"], lambda_=lambda_
        )
        return SeriesDesign(process, T, likelihood_ratios, burn_in=section["burn_in"])

    # A statistic that diverges passes any fixed bound, so one serves for both and for every T.
    bound = critical.bbc_table2("sup_lr", 0.05, T=400)
    rules = [RejectionRule({"test": test}, test, bound, "upper") for test in ("lr", "sup_lr")]
    experiment = section.experiment(
        section.grid("lambda", "T"), design, aliases=processes.ALIASES, block=50, nanoseconds=800
    )
    return Table(
        "proposition2_consistency",
        "Proposition 2: power as the sample grows, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(rows=("lambda", "test"), columns=("T",), decimals=1, labels={"lr": "LR"}),
        note=rf"The process of Table 4 with $\rho_1 = {section['rho1']}$ and "
        rf"$\gamma = {section['gamma']}$. LR is at $\beta = {_FIXED_BETA:g}$ and a threshold of "
        f"${_FIXED_LAMBDA:g}$. Both tests reject above ${bound}$, the printed 5% point of SupLR "
        "for $n = 400$.",
        experiments=(experiment,),
        printed=False,
        departures=(departures.BURN_IN,),
        stage=Stage.THEOREMS,
    )
