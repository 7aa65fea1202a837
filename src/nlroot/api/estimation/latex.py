"""A fit's estimates as LaTeX."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

from nlroot.errors import require
from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import symbol

if TYPE_CHECKING:
    from nlroot.api.estimation.result import Fitted


def latex_estimates(fitted: Fitted, caption: str, label: str) -> str:
    plain = isinstance(label, str) and bool(re.fullmatch(r"[\w:.-]+", label, re.ASCII))
    require(plain, "label", label, "letters, digits and : . - _")
    rows = [
        [_symbol(name), *map(_number, (fitted.params[name], fitted.std_errors[name], *ends))]
        for name, ends in fitted.conf_int().iterrows()
    ]
    totals = {} if "sigma" in fitted.params else {r"$\sigma$": _number(fitted.sigma)}
    criteria = {"Log-likelihood": fitted.loglik, "AIC": fitted.aic, "BIC": fitted.bic}
    totals |= {name: f"${value:.2f}$" for name, value in criteria.items()}
    notes = ["White's standard errors."] * fitted.robust + [
        f"Warning: {w}" for w in fitted.warnings
    ]
    lines = [
        r"\begin{table}[htbp]",
        r"\centering",
        rf"\caption{{{escape(caption)}}}",
        rf"\label{{{label}}}",
        r"\begin{tabular}{lrrrr}",
        r"\toprule",
        r" & Estimate & s.e. & \multicolumn{2}{c}{95\% interval} \\",
        r"\midrule",
        *(" & ".join(row) + r" \\" for row in rows),
        r"\midrule",
        *(
            rf"{name} & {text} \\"
            for name, text in (totals | {"Observations": str(fitted.nobs)}).items()
        ),
        r"\bottomrule",
        r"\end{tabular}",
        *[rf"\par\smallskip\parbox{{0.9\linewidth}}{{\footnotesize {escape(' '.join(notes))}}}"]
        * bool(notes),
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _symbol(name: str) -> str:
    if found := re.fullmatch(r"(low|high)(\d+)", name):
        return rf"$\psi_{{{found[2]}}}$, {found[1]}"
    if name == "threshold":
        return "Threshold"
    return typeset(symbol(name))


def _number(value: float) -> str:
    if not math.isfinite(value):
        return "" if math.isnan(value) else rf"${'-' * (value < 0)}\infty$"
    digits, _, power = f"{value:#.4g}".removesuffix(".").partition("e")
    return rf"${digits} \times 10^{{{int(power)}}}$" if power else f"${digits}$"
