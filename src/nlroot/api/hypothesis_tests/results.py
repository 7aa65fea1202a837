"""What the tests return. Every result says in words what was tested and what follows."""

import html
import math
import textwrap
from dataclasses import dataclass
from typing import Any

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import binomial_error, critical_value, monte_carlo_pvalue

LEVELS = {"1%": 0.01, "5%": 0.05, "10%": 0.1}


class Summarised:
    """Shows its `_lines` as text, and as a table in a notebook. Warnings come last."""

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        raise NotImplementedError

    def _warned(self) -> tuple[str, ...]:
        return getattr(self, "warnings", ())

    def summary(self) -> str:
        """As text, with the warnings."""
        title, lines = self._lines()
        width = max(len(name) for name, _ in lines)
        rows = [f"  {name:<{width}}  {text}".rstrip() for name, text in lines]
        rows += [wrapped(text, f"  {'Warning':<{width}}  ") for text in self._warned()]
        return "\n".join([title, *rows])

    def __str__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        title, lines = self._lines()
        cell = 'style="text-align:left"'
        rows = (
            f"<tr><th {cell}>{html.escape(a)}</th><td {cell}>{html.escape(b)}</td></tr>"
            for a, b in [*lines, *(("Warning", text) for text in self._warned())]
        )
        return f"<table><caption>{html.escape(title)}</caption>{''.join(rows)}</table>"


@dataclass(frozen=True, kw_only=True)
class Result(Summarised):
    """A test's outcome. It prints as a summary, and shows as a table in a notebook.

    Attributes
    ----------
    statistic, pvalue
        The test's.
    critical_values
        By level: `"1%"`, `"5%"` and `"10%"`.
    pvalue_std_error, critical_value_std_errors
        Monte Carlo errors, and zero where nothing is simulated.
    lags, nobs
        The regression's lags and rows.
    replications, failed
        How many were simulated, and how many of those gave no value and are left out.
    null_hypothesis, alternative_hypothesis, specification, method
        In words.
    warnings
        What speaks against the result, and what to do. Empty when all is well.

    Examples
    --------
    >>> result = unit_root_test(simulate("random_walk", 100), lags=1)
    >>> list(result.critical_values), result.nobs
    (['1%', '5%', '10%'], 98)
    """

    test: str
    series: str | None
    statistic: float
    pvalue: float
    pvalue_std_error: float
    critical_values: dict[str, float]
    critical_value_std_errors: dict[str, float]
    lags: int
    nobs: int
    replications: int
    failed: int
    title: str
    null_hypothesis: str
    alternative_hypothesis: str
    specification: str
    method: str
    warnings: tuple[str, ...] = ()

    def _lines(self) -> tuple[str, list[tuple[str, str]]]:
        error = (
            f" (Monte Carlo standard error {self.pvalue_std_error:.4f})"
            if self.replications
            else ""
        )
        failed = f"; {self.failed:,} gave no value" if self.failed else ""
        level = next((name for name, alpha in LEVELS.items() if self.pvalue <= alpha), None)
        conclusion = (
            f"The null is rejected at {level}."
            if level
            else "The null is not rejected, even at 10%."
        )
        if level == "10%":
            conclusion = "The null is rejected at 10%, but not at 5%."
        if self.warnings:
            conclusion += f" But see the warning{'s' * (len(self.warnings) > 1)}."
        return f"{self.title} test" + (f" for {self.series}" if self.series else ""), [
            ("Null", self.null_hypothesis),
            ("Alternative", self.alternative_hypothesis),
            ("Specification", f"{self.specification}; {self.nobs} observations used"),
            ("Statistic", f"{self.statistic:.3f}"),
            (
                "P-value",
                f"{self.pvalue:.4f}{error}" if self.pvalue >= 1e-4 else f"{self.pvalue:.1e}{error}",
            ),
            (
                "Critical values",
                ", ".join(f"{v:.3f} ({k})" for k, v in self.critical_values.items()),
            ),
            ("Method", self.method + failed),
            ("Conclusion", conclusion),
        ]


def wrapped(text: str, lead: str) -> str:
    wrapper = textwrap.TextWrapper(96, lead, " " * len(lead), break_on_hyphens=False)
    return wrapper.fill(text)


def from_draws(statistic: float, null: Floats, tail: Tail) -> dict[str, Any]:
    """The fields of a Result that come from replications under the null."""
    criticals = {name: critical_value(null, alpha, tail) for name, alpha in LEVELS.items()}
    pvalue, failed = monte_carlo_pvalue(statistic, null, tail), criticals["5%"].failed
    return {
        "statistic": statistic,
        "pvalue": pvalue,
        "pvalue_std_error": binomial_error(pvalue, max(len(null) - failed, 1)),
        "critical_values": {name: c.value for name, c in criticals.items()},
        "critical_value_std_errors": {name: c.std_error for name, c in criticals.items()},
        "replications": len(null),
        "failed": failed,
    }


def from_distribution(statistic: float, distribution: Any) -> dict[str, Any]:
    """The same fields from a frozen SciPy distribution, whose upper tail rejects."""
    return {
        "statistic": statistic,
        "pvalue": max(float(distribution.sf(statistic)), math.ulp(0.0)),
        "pvalue_std_error": 0.0,
        "critical_values": {name: float(distribution.isf(alpha)) for name, alpha in LEVELS.items()},
        "critical_value_std_errors": dict.fromkeys(LEVELS, 0.0),
        "replications": 0,
        "failed": 0,
    }


def series_name(name: object) -> str | None:
    return None if name is None else str(name)
