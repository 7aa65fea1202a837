"""Where we do not simply follow the text of chapter 2, and the code that retraces it."""

from collections.abc import Iterable
from dataclasses import replace

from nlroot.core.processes.regimes import Regimes
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.simulated import RejectionRule
from nlroot.replication.papers.heinen2011.chapter2 import processes

DRAWN_SPEEDS = Departure(
    name="drawn_speeds",
    kind="open",
    where="Figures 2.1 to 2.4",
    text="The captions give no speed of transition.",
    ours="the speeds are our choice, 1 for the realisations",
    why="The figures only illustrate.",
)
"""The speeds in the illustrations are ours."""

ESTIMATION_DESIGN = Departure(
    name="estimation_design",
    kind="open",
    where="Table 2.1 and Figure 2.5",
    text="It gives no sample size, optimiser, starting values or bounds.",
    ours="least squares starts from a grid, with the scale-free speed between 0.01 and 100",
    why="The moments depend on the bounds. None of 477 designs gives either printed column.",
)
"""The design of the study of the estimators is ours."""

BURN_IN = Departure(
    name="burn_in_2",
    kind="open",
    where="section 2.3.3",
    text="It does not say how the stationary series start.",
    ours="the series start at zero, and a burn-in is dropped",
    why="Without one, the powers of F* are a little below print.",
    candidates=2,
)
"""The stationary series have a burn-in."""

EXPANSION = Departure(
    name="expansion",
    kind="typo",
    where="section 2.3.1",
    text="The linearity test has seven terms, the first of which repeats the linear one.",
    ours="the repeated term is not tested",
    why="It cannot be.",
)
"""The linearity test leaves out δ_{1,0}."""

F_FORMULA = Departure(
    name="f_formula",
    kind="typo",
    where="equation (2.18)",
    text="Its last line multiplies by the error variance.",
    ours="F* divides by the error variance",
    why="The equation's first line does.",
)
"""F* follows the first line of equation (2.18)."""

OUTER_COEFFICIENT = Departure(
    name="outer_coefficient",
    kind="contradiction",
    where="equation (2.11) and section 2.3.3",
    text="φ is what the outer regime adds to ψ.",
    ours="φ is the outer regime's whole coefficient",
    why=(
        "That gives all 90 cells of Tables 2.4 and 2.5. As an increment φ gives none, and its "
        "larger values explode. The process is still a TSTAR, in the form of equation (2.1), and "
        "the test is valid. The thesis's sentences on its power name no value of φ. We do not "
        "call this an evident typo, since the smaller φ are admissible increments, and only the "
        "fit rules them out."
    ),
    candidates=2,
    grade="convincing",
)
"""Tables 2.4 and 2.5 are consistent with `tstar_with_outer_phi`."""

OUTER_OF_UNIT_ROOT = Departure(
    name="outer_of_unit_root",
    kind="typo",
    where="equation (2.15) and Tables 2.8 to 2.10",
    text="φ is an increment between −2 and 0, yet the tables' φ are all positive beside ψ = 1.",
    ours="φ is the outer regime's whole coefficient",
    why=(
        "No simulation is needed to see this slip. As increments all these φ would explode, "
        "whereas the text calls the processes stationary. It also puts low power down to close "
        "regimes, and the printed power is lowest where φ is nearest to ψ. In Tables 2.4 and 2.5 "
        "the same change is a reconstruction, since the text there can be followed."
    ),
)
"""Tables 2.8 to 2.10 use `tstar_with_outer_phi` in both readings."""

ONE_CRITICAL_VALUE = Departure(
    name="one_value",
    kind="contradiction",
    where="Tables 2.6 and 2.8 to 2.10",
    text="Each case has its own critical value.",
    ours="all three cases use the critical value of case 1",
    why=(
        "The printed power rises with de-meaning and de-trending, which no other reading "
        "explains. With the other readings of these tables, it gives all 144 cells of cases 2 "
        "and 3 but for two misprints."
    ),
    candidates=3,
    flaw="cases 2 and 3 are then oversized, and their rates are not power at 5%",
    grade="convincing",
)
"""The printed powers of F* are consistent with `with_critical_value_of_case_1`."""

SIGMA_IS_VARIANCE = Departure(
    name="variance",
    kind="contradiction",
    where="section 2.3.3 and the captions of Tables 2.9 and 2.10",
    text="The small σ is the errors' standard deviation.",
    ours="σ is the errors' variance",
    why=(
        "With the one critical value, that gives all 144 cells of the two tables. As a standard "
        "deviation σ gives far less power than printed."
    ),
    candidates=3,
    flaw="the errors then have ten times the variance for which the thesis claims this power",
    grade="convincing",
)
"""The printed powers are consistent with larger errors than the captions state."""

RIVAL_DESIGNS = Departure(
    name="rival_designs",
    kind="open",
    where="sections 2.3.2 and 2.3.3",
    text="F* is said to have more power than KSS, but no design or result is given for KSS.",
    ours="both tests meet the stationary processes of Tables 2.8 to 2.10, with the stated σ",
    why="The statement follows the discussion of those tables.",
)
"""The designs in which F* is compared with KSS are those of the thesis's own power tables."""

GERMAN_CASE = Departure(
    name="german_case",
    kind="open",
    where="section 2.4",
    text="It does not say whether the series is de-meaned for the unit-root tests.",
    ours="the claim is judged on case 1, the series as it is",
    why="The fitted models have no intercept, and their location c is zero.",
)
"""The German series is tested as it is fitted."""

INTEGRAL_OF_END = Departure(
    name="integral_of_end",
    kind="typo",
    where="Theorem 2.3.2",
    text="In v, each power of B(1) follows an integral sign that has no differential.",
    ours="the integral signs before the powers of B(1) are ignored",
    why="The proof's general formula has none, and integrating a constant would change nothing.",
)
"""We read ∫B(1)⁴ as B(1)⁴."""

RESTORED_POWERS = Departure(
    name="restored_powers",
    kind="typo",
    where="the paragraph after Theorem 2.3.2",
    text="It extends the theorem, whose v has the integral of B in each entry.",
    ours="the theorem's v has the integrals of the second, fourth and sixth powers of the motion",
    why="That slip is judged once, with the theorem. The paragraph is judged on what it adds.",
)
"""The limits for de-meaned and de-trended series are not charged with the theorem's slip."""

TREND_SIGN = Departure(
    name="trend_sign",
    kind="typo",
    where="the paragraph after Theorem 2.3.2",
    text="In our copy, the last term of the de-trended motion has the factor 12r − 6.",
    ours="the last term of the de-trended motion has the factor 6 − 12r",
    why="Only that removes a trend. Our copy may have been misread in scanning.",
)
"""The de-trended motion is the residual from a constant and a trend."""

SAME_LIMIT = Departure(
    name="same_limit",
    kind="open",
    where="Theorem 2.3.3",
    text="The statistic keeps the asymptotic distribution of Theorem 2.3.2. No formula is printed.",
    ours="the limit has the Itô integrals of the proof of Theorem 2.3.2",
    why="The theorem says that the lags change nothing, whatever the slips in the other form.",
)
"""Theorem 2.3.3 is not charged with the slips of Theorem 2.3.2."""

CURVE_LENGTH = Departure(
    name="curve_length",
    kind="open",
    where="Figures 2.6 to 2.9",
    text="No sample size is given.",
    ours="T is that of Table 2.8",
    why="None of three lengths gave the curves that the text describes.",
)
"""The sample size of the power curves is ours."""


def tstar_with_outer_phi(
    psi: float, phi: float, kappa: float, *, c: float = 0, sigma: float = 1
) -> Regimes:
    """Return the TSTAR in the form of equation (2.1), where the tables' φ stands for ϑ.

    y_t = ψ y_{t-1} [1 - G(y_{t-1})] + φ y_{t-1} G(y_{t-1}) + σ ε_t
    """
    return processes.tstar(psi, phi - psi, kappa, c=c, sigma=sigma)


def with_critical_value_of_case_1(rules: Iterable[RejectionRule]) -> list[RejectionRule]:
    """Return the 5% rules of F* that give the printed powers, with one value for every case."""
    of_case_1 = critical.F_STAR[0.05][1]
    return [
        replace(rule, critical=of_case_1, reconstruction=(ONE_CRITICAL_VALUE,)) for rule in rules
    ]
