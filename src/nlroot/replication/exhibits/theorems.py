"""The conditions by which a limit theorem, or the consistency of a test, is judged.

A simulation cannot prove a theorem. It can show that a statistic's distribution comes close to a
printed limit, or that it settles somewhere else. `papers.common.limits` declares the tables.
"""

import math
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, Doubt, exceeds, short_number
from nlroot.replication.exhibits.claims import Condition
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted

PRINTED = "printed"
"""The key of a limit as the paper prints it."""
CORRECTED = "corrected"
"""The key of our correction of it, if it needs one."""
CONTROL = "control"
"""The key of a formula that is wrong on purpose, to show that the check notices one."""

TOLERANCE = 2
"""Two distributions agree if their probabilities are this near, in percentage points."""

FULL_POWER = 99
"""A power above this, in per cent, is our reading of a power that has reached one."""

# A gap is the largest of nine, so it takes more than the usual two standard errors to call it.
_GAP_ERRORS = 3
# A gap has settled if the largest sample leaves this much of the gap at the sample before.
_SETTLED = 0.8


def has_limit(
    numbers: Numbers,
    table: str,
    what: str = "The statistic's distribution comes close to the printed limit",
    **where: Wanted,
) -> Condition:
    """Return the condition that the printed formula is the limit, in each wanted part of the table.

    Its remark says how the corrected formula fares, if there is one, and the one that is wrong on
    purpose.
    """
    parts = list(dict.fromkeys(number.keys["part"] for number in numbers.all(table, **where)))
    checks = [_agreement(numbers, table, part, PRINTED) for part in parts]
    what += f", to within {TOLERANCE} percentage points plus the error of the grid"
    return Condition(what, checks, share=1, remark=_other_formulas(numbers, table, parts))


def is_consistent(numbers: Numbers, table: str, **where: Wanted) -> Condition:
    """Return the condition that each wanted power, in per cent, reaches one as T grows.

    A power that falls short but is still rising is in doubt, since a larger T might be enough.
    """
    powers = numbers.all(table, **where)
    lengths = sorted({float(power.keys["T"]) for power in powers})
    checks = []
    for power in powers:
        if float(power.keys["T"]) != lengths[-1]:
            continue
        check = exceeds(power, FULL_POWER)
        if check.contradicts and _may_still_rise(numbers, power, lengths):
            check = replace(check, doubt="close")
        checks.append(check)
    return Condition(f"In the largest sample, the power exceeds {FULL_POWER}%", checks, share=1)


def _may_still_rise(numbers: Numbers, power: Number, lengths: list[float]) -> bool:
    if len(lengths) < 2:
        return True
    return exceeds(power, numbers.beside(power, T=lengths[-2])).supports


def _agreement(numbers: Numbers, table: str, part: str, formula: str) -> Check:
    """Check that the statistic comes near the formula, and withhold a result that shows nothing.

    A pass shows nothing if the wrong formula is not seen to fail, or if the grid is too coarse. A
    failure shows nothing while the gap is still closing.
    """
    check = _within_bound(numbers, table, part, formula)
    if check.supports:
        control_fails = _within_bound(numbers, table, part, CONTROL).contradicts
        grid_is_fine = _grid_error(numbers, table, part, formula) < TOLERANCE
        if not (control_fails and grid_is_fine):
            return replace(check, doubt="close")
    if check.contradicts:
        gaps = _gaps(numbers, table, part, formula)
        has_settled = len(gaps) > 1 and gaps[-1].value > _SETTLED * gaps[-2].value
        if not has_settled:
            return replace(check, doubt="close")
    return check


def _within_bound(numbers: Numbers, table: str, part: str, formula: str) -> Check:
    """Check that the gap in the largest sample is below the tolerance plus the grid's error."""
    gap = _gaps(numbers, table, part, formula)[-1]
    lead = TOLERANCE + _grid_error(numbers, table, part, formula) - gap.value
    doubt: Doubt = ""
    if math.isnan(lead):
        doubt = "missing"
    elif gap.stand_in:
        doubt = "stand_in"
    elif abs(lead) < _GAP_ERRORS * gap.error:
        doubt = "close"
    return Check({"part": part}, lead, doubt, shown=f"a gap of {short_number(gap.value)} points")


def _gaps(numbers: Numbers, table: str, part: str, formula: str) -> list[Number]:
    """Return the gaps between the statistic and a formula, from the smallest sample up."""
    gaps = numbers.all(table, part=part, formula=formula, quantity="gap")
    return sorted(gaps, key=lambda gap: float(gap.keys["T"]))


def _grid_error(numbers: Numbers, table: str, part: str, formula: str) -> float:
    return numbers.one(table, part=part, formula=formula, quantity="grid_error").value


def _other_formulas(numbers: Numbers, table: str, parts: list[str]) -> str:
    """Say how the corrected formula fares in these parts, and the one that is wrong on purpose."""
    sentences = []
    corrected = [part for part in parts if _gaps(numbers, table, part, CORRECTED)]
    if corrected:
        checks = [_agreement(numbers, table, part, CORRECTED) for part in corrected]
        sentences.append(_outcome("Our corrected formula", "pass", checks))
    if parts:
        failures = [~_within_bound(numbers, table, part, CONTROL) for part in parts]
        sentences.append(_outcome("A formula that is wrong on purpose", "fail", failures))
    return " ".join(sentences)


def _outcome(subject: str, verb: str, checks: list[Check]) -> str:
    """Say how often a formula does as the verb says, and quote the check that is least clear."""
    weakest = min(checks, key=lambda check: check.lead)
    count = len([check for check in checks if check.supports])
    if len(checks) > 1:
        return (
            f"{subject} is seen to {verb} in {count} of {len(checks)} cases, and the least clear "
            f"has {weakest.shown}."
        )
    seen = "is seen" if count else "is not seen"
    return f"{subject} {seen} to {verb}, with {weakest.shown}."
