"""Tables 3.1 to 3.9: size and power of the misspecification tests."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from nlroot.core.numerics.summaries import mean
from nlroot.core.processes.base import Process
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.labels import heading
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import RejectionRule, pvalue_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter3 import as_fitted, designs

ALTERNATIVES = {"tstar": designs.THREE_REGIMES, "lstar": designs.LSTAR, "estar": designs.ESTAR}
SERIAL = [r for q in designs.SERIAL_ORDERS for r in pvalue_rules("lm_serial", f"lm_serial{q}", q=q)]
REMAINING = "the test of no remaining nonlinearity"
PRETEST = Departure(
    name="pretest",
    kind="open",
    where="section 3.6",
    text="A series is kept only if the test against TSTAR rejects linearity at 5%.",
    ours="that test has its form for c = 0",
    why="With the even powers too, the test against LSTAR is far oversized.",
    candidates=5,
)
FIT = Departure(
    name="fit_3",
    kind="open",
    where="section 3.6",
    text="c is zero to ease estimation. No search or bounds are given.",
    ours="the fit has no intercept, and its scale-free speed lies between 0.01 and 100",
    why="The processes have no intercept, and other bounds hardly change the sizes.",
)
GRADIENT = Departure(
    name="whole_gradient",
    kind="typo",
    where="equations (3.16) to (3.19)",
    text="The gradient covers intercepts and the location. The last formula has γ for the lag.",
    ours="the tests use that whole gradient, corrected, at zero intercepts and c = 0",
    why="It is the text's, and gives Table 3.4. Chosen at T = 300, it holds at the other two.",
    candidates=92,
)
DEGREES = Departure(
    name="degrees_of_freedom",
    kind="typo",
    where="sections 3.4.2 and 3.4.3",
    text="The statistics have 7(p + 1) and 14(p + 1) degrees of freedom.",
    ours="the tested terms are the even powers times the slopes' regressors",
    why="With c = 0 that gives the degrees of freedom of Table 3.11.",
)
SECOND_DELAY = Departure(
    name="second_delay",
    kind="open",
    where="section 3.4.2",
    text="The second transition's delay differs from the first's but does not exceed the order, "
    "which no delay does at order 1.",
    ours="the second transition has delay 2",
    why="With delay 1 the test repeats the pre-test, and is oversized.",
    candidates=2,
)
BURN_IN_CLOCK = Departure(
    name="burn_in_clock",
    kind="contradiction",
    where="section 3.6",
    text="The parameters change with t/T over the sample.",
    ours="the parameters start to drift during the burn-in, with t/T counted over both",
    why="It gives the printed rise of power with T, though few of the cells.",
    candidates=620,
)
INTERCEPTS = Departure(
    name="drifting_intercepts",
    kind="contradiction",
    where="Table 3.11",
    text="The test of parameter constancy has 6 degrees of freedom.",
    ours="the intercepts' drift is tested too, with 12 degrees of freedom",
    why="With the burn-in's clock, it comes nearest to Table 3.9.",
    candidates=620,
)
OF_REMAINING = (SECOND_DELAY, DEGREES)


def declare(settings: Settings) -> list[Table]:
    def drifting(reading: str) -> Process:
        return designs.Drifting(settings["table3_9"]["burn_in"] if reading == "described" else 0)

    every = ("lm_lstar", "lm_serial", "lm_remaining", "lm_constancy", "wrong_model")
    null = _experiment(settings["table3_1"], {}, lambda: designs.TSTAR, every, 500)
    lstar = _experiment(settings["table3_2"], {}, lambda: designs.LSTAR, ("lm_lstar",), 150)
    rhos = {"rho": settings["table3_4"]["rho"]}
    errors = partial(designs.CorrelatedErrors, designs.TSTAR)
    serial = _experiment(settings["table3_4"], rhos, errors, ("lm_serial",), 200)
    dgps = {"dgp": list(ALTERNATIVES)}
    other = _experiment(
        settings["table3_6"], dgps, lambda dgp: ALTERNATIVES[dgp], ("lm_remaining",), 300
    )
    readings = {"reading": ["described", "reconstructed"]}
    drift = _experiment(settings["table3_9"], readings, drifting, ("lm_constancy",), 100)
    constancy = pvalue_rules("lm_constancy")
    intercepts = [
        replace(r, column="with_intercepts", reconstruction=(INTERCEPTS,)) for r in constancy
    ]
    both = [replace(r, where={"reading": "described"}) for r in constancy]
    both += [
        replace(r, where={"reading": "reconstructed"}, reconstruction=(BURN_IN_CLOCK, INTERCEPTS))
        for r in intercepts
    ]
    wrong = pvalue_rules("lm_remaining", "wrong_model")
    return [
        _table(1, "Size of the test against LSTAR", null, pvalue_rules("lm_lstar")),
        _table(2, "Power of the test against LSTAR", lstar, pvalue_rules("lm_lstar")),
        _as_fitted(settings["table3_2_as_fitted"]),
        _table(3, "Size of the test of serial independence", null, SERIAL, ("T", "q")),
        _table(4, "Power of the test of serial independence", serial, SERIAL, ("T", "q"), "rho"),
        _table(
            5, f"Size of {REMAINING}", null, pvalue_rules("lm_remaining"), departures=OF_REMAINING
        ),
        _table(
            6,
            f"Power of {REMAINING}",
            other,
            pvalue_rules("lm_remaining"),
            panel="dgp",
            departures=OF_REMAINING,
        ),
        _table(
            7, f"Power of {REMAINING} with an LSTAR fitted", null, wrong, departures=OF_REMAINING
        ),
        _table(
            8,
            "Size of the test of parameter constancy",
            null,
            constancy + intercepts,
            departures=(DEGREES, INTERCEPTS),
        ),
        _table(
            9,
            "Power of the test of parameter constancy",
            drift,
            both,
            departures=(DEGREES, BURN_IN_CLOCK, INTERCEPTS),
        ),
    ]


def _as_fitted(section: Section) -> Table:
    def design(T: int) -> designs.Pretested:
        series = SeriesDesign(designs.LSTAR, T, as_fitted.against_lstar, section["burn_in"])
        return designs.Pretested(series)

    experiment = section.experiment(section.grid("T"), design, block=100, nanoseconds=150)
    caption = "Power of the test against LSTAR with the gradient of the estimated parameters alone"
    table = _table(2, caption, experiment, pvalue_rules("lm_lstar"))
    return replace(table, name="table3_2_as_fitted", printed=False, departures=(PRETEST, FIT))


def _experiment(
    section: Section,
    variants: dict[str, list[Any]],
    process: Callable[..., Process],
    tests: tuple[str, ...],
    nanoseconds: float,
) -> Experiment:
    def design(T: int, **variant: Any) -> designs.Pretested:
        measure = partial(designs.pvalues, tests=tests)
        return designs.Pretested(SeriesDesign(process(**variant), T, measure, section["burn_in"]))

    grid = Section(section.path, {**section.values, **variants}).grid(*variants, "T")
    return section.experiment(grid, design, block=100, nanoseconds=nanoseconds)


def _table(
    number: int,
    caption: str,
    experiment: Experiment,
    rules: Sequence[RejectionRule],
    columns: tuple[str, ...] = ("T",),
    panel: str = "",
    departures: tuple[Departure, ...] = (),
) -> Table:
    return Table(
        f"table3_{number}",
        f"{caption}, in per cent",
        compute=partial(_cells, rules=rules),
        layout=Layout(("alpha",), columns, panel, decimals=2),
        note="Only series for which linearity was rejected at 5% are kept.",
        experiments=(experiment,),
        departures=(PRETEST, FIT, GRADIENT, *departures),
    )


def _cells(inputs: Inputs, rules: Sequence[RejectionRule]) -> Iterator[Cell | Note]:
    yield from rejection_rates(inputs, rules, unit=100)
    simulation = inputs.simulation
    kept: dict[str, list[str]] = {}
    for point in simulation.points:
        variant = [heading(key, str(v), {}) for key, v in point.keys.items() if key != "T"]
        share = 1 / mean(simulation.values(point, "drawn")).value
        kept.setdefault("".join(f" ({name})" for name in variant), []).append(f"{share:.0%}")
    shares = "; ".join(", ".join(shares) + variant for variant, shares in kept.items())
    yield Note(f"By sample size, that pre-test kept {shares}.")
    bound = max(mean(simulation.values(point, "at_bound")).value for point in simulation.points)
    yield Note(f"Up to {bound:.0%} of a design's TSTAR fits end at a bound for the speed.")
