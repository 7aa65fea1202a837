"""A fit's estimates as a LaTeX table."""

import math
import re
from collections.abc import Mapping, Sequence

import pandas as pd

from nlroot.errors import require
from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import symbol


def check_label(label: str) -> None:
    """Refuse a label that LaTeX could read as anything but a name."""
    is_plain = isinstance(label, str) and bool(re.fullmatch(r"[\w:.-]+", label, re.ASCII))
    require(is_plain, "label", label, "letters, digits and : . - _")


def latex_estimates(
    estimates: pd.DataFrame,
    *,
    sigma: float,
    criteria: Mapping[str, float],
    nobs: int,
    notes: Sequence[str],
    caption: str,
    label: str,
) -> str:
    """Return a booktabs table of the estimates, with the measures of fit and the notes below.

    `estimates` has a row for each parameter. Its columns are the estimate, its standard error, and
    the two ends of its 95% interval. `label` must have passed `check_label`.
    """
    lines = [
        r"\begin{table}[htbp]",
        r"\centering",
        rf"\caption{{{escape(caption)}}}",
        rf"\label{{{label}}}",
        r"\begin{tabular}{lrrrr}",
        r"\toprule",
        r" & Estimate & s.e. & \multicolumn{2}{c}{95\% interval} \\",
        r"\midrule",
    ]
    for name, values in estimates.iterrows():
        numbers = [_number(value) for value in values]
        lines.append(_row(_symbol(name), *numbers))

    lines.append(r"\midrule")
    if "sigma" not in estimates.index:
        lines.append(_row(r"$\sigma$", _number(sigma)))
    for name, value in criteria.items():
        lines.append(_row(name, f"${value:.2f}$"))
    lines.append(_row("Observations", str(nobs)))
    lines += [r"\bottomrule", r"\end{tabular}"]

    if notes:
        text = escape(" ".join(notes))
        lines.append(rf"\par\smallskip\parbox{{0.9\linewidth}}{{\footnotesize {text}}}")
    lines.append(r"\end{table}")
    return "\n".join(lines) + "\n"


def _row(*cells: str) -> str:
    return " & ".join(cells) + r" \\"


def _symbol(name: str) -> str:
    """Return a parameter's name as it is typeset."""
    tar_coefficient = re.fullmatch(r"(low|high)(\d+)", name)
    if tar_coefficient:
        regime, lag = tar_coefficient.groups()
        return rf"$\psi_{{{lag}}}$, {regime}"
    if name == "threshold":
        return "Threshold"
    return typeset(symbol(name))


def _number(value: float) -> str:
    """Return a number with four significant digits, and nothing for a missing one."""
    if math.isnan(value):
        return ""
    if math.isinf(value):
        return r"$-\infty$" if value < 0 else r"$\infty$"
    # The # keeps trailing zeros, but it also leaves a point after a whole number such as 1234.
    text = f"{value:#.4g}".removesuffix(".")
    if "e" not in text:
        return f"${text}$"
    digits, power = text.split("e")
    return rf"${digits} \times 10^{{{int(power)}}}$"
