"""What the tests return. Every result says in words what was tested and what follows."""

import html
import math
import textwrap
from dataclasses import dataclass
from typing import Any

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.numerics.summaries import binomial_error, critical_value, monte_carlo_pvalue

LEVELS = {"1%": 0.01, "5%": 0.05, "10%": 0.1}
"""The significance levels at which results are reported, by their labels."""

SummaryRows = list[tuple[str, str]]
"""The rows of a summary, each as its label and its text."""

_LINE_WIDTH = 96
"""The column at which warnings are wrapped."""


class Summarised:
    """A result that prints as a title and labelled rows, and shows as a table in a notebook.

    A subclass supplies the title, the rows and its `warnings`, which come last.
    """

    warnings: tuple[str, ...]

    def summary(self) -> str:
        """Return the result as text, with its warnings."""
        rows = self._summary_rows()
        width = max(len(label) for label, _ in rows)
        lines = [self._summary_title()]
        for label, text in rows:
            lines.append(f"  {label:<{width}}  {text}".rstrip())
        for warning in self.warnings:
            lines.append(wrapped(warning, lead=f"  {'Warning':<{width}}  "))
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        """Return the summary as the HTML table that a notebook shows."""
        rows = self._summary_rows()
        rows += [("Warning", warning) for warning in self.warnings]
        left = 'style="text-align:left"'
        parts = [f"<caption>{html.escape(self._summary_title())}</caption>"]
        for label, text in rows:
            heading = f"<th {left}>{html.escape(label)}</th>"
            content = f"<td {left}>{html.escape(text)}</td>"
            parts.append(f"<tr>{heading}{content}</tr>")
        return f"<table>{''.join(parts)}</table>"

    def _summary_title(self) -> str:
        raise NotImplementedError

    def _summary_rows(self) -> SummaryRows:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Result(Summarised):
    """A test's outcome. It prints as a summary, and shows as a table in a notebook.

    Attributes
    ----------
    statistic, pvalue
        These are the test's statistic and its p-value.
    critical_values
        They are given by level, under the keys `"1%"`, `"5%"` and `"10%"`.
    pvalue_std_error, critical_value_std_errors
        These are Monte Carlo errors. They are zero where nothing is simulated.
    lags, nobs
        These count the regression's lags and its rows.
    replications, failed
        These count the simulated series, and those of them that gave no value and are left out.
    null_hypothesis, alternative_hypothesis, specification, method
        These describe the test in words.
    warnings
        They say what speaks against the result, and what to do. There are none when all is well.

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

    def _summary_title(self) -> str:
        if self.series:
            return f"{self.title} test for {self.series}"
        return f"{self.title} test"

    def _summary_rows(self) -> SummaryRows:
        critical = [f"{value:.3f} ({level})" for level, value in self.critical_values.items()]
        method = self.method
        if self.failed:
            method += f"; {self.failed:,} gave no value"
        return [
            ("Null", self.null_hypothesis),
            ("Alternative", self.alternative_hypothesis),
            ("Specification", f"{self.specification}; {self.nobs} observations used"),
            ("Statistic", f"{self.statistic:.3f}"),
            ("P-value", self._pvalue_text()),
            ("Critical values", ", ".join(critical)),
            ("Method", method),
            ("Conclusion", self._conclusion()),
        ]

    def _pvalue_text(self) -> str:
        # Four decimals would show a smaller p-value as zero.
        text = f"{self.pvalue:.4f}" if self.pvalue >= 1e-4 else f"{self.pvalue:.1e}"
        if self.replications:
            text += f" (Monte Carlo standard error {self.pvalue_std_error:.4f})"
        return text

    def _conclusion(self) -> str:
        if self.pvalue <= LEVELS["1%"]:
            conclusion = "The null is rejected at 1%."
        elif self.pvalue <= LEVELS["5%"]:
            conclusion = "The null is rejected at 5%."
        elif self.pvalue <= LEVELS["10%"]:
            conclusion = "The null is rejected at 10%, but not at 5%."
        else:
            conclusion = "The null is not rejected, even at 10%."

        if len(self.warnings) == 1:
            conclusion += " But see the warning."
        elif len(self.warnings) > 1:
            conclusion += " But see the warnings."
        return conclusion


def wrapped(text: str, lead: str) -> str:
    """Return the text in lines, with `lead` before the first and the others indented to match."""
    return textwrap.fill(
        text,
        width=_LINE_WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_on_hyphens=False,
    )


def fields_from_draws(statistic: float, null: Floats, tail: Tail) -> dict[str, Any]:
    """Return the fields of a Result that come from replications under the null."""
    critical = {level: critical_value(null, alpha, tail) for level, alpha in LEVELS.items()}
    pvalue = monte_carlo_pvalue(statistic, null, tail)
    failed = critical["5%"].failed  # the count is the same at every level
    usable = max(len(null) - failed, 1)
    return {
        "statistic": statistic,
        "pvalue": pvalue,
        "pvalue_std_error": binomial_error(pvalue, usable),
        "critical_values": {level: critical[level].value for level in LEVELS},
        "critical_value_std_errors": {level: critical[level].std_error for level in LEVELS},
        "replications": len(null),
        "failed": failed,
    }


def fields_from_distribution(statistic: float, distribution: Any) -> dict[str, Any]:
    """Return the same fields from a frozen SciPy distribution, whose upper tail rejects."""
    # A p-value is never reported as zero, even where it underflows.
    smallest_float = math.ulp(0.0)
    critical = {level: float(distribution.isf(alpha)) for level, alpha in LEVELS.items()}
    return {
        "statistic": statistic,
        "pvalue": max(float(distribution.sf(statistic)), smallest_float),
        "pvalue_std_error": 0.0,
        "critical_values": critical,
        "critical_value_std_errors": dict.fromkeys(LEVELS, 0.0),
        "replications": 0,
        "failed": 0,
    }


def series_name(name: object) -> str | None:
    """Return a series' name as text, or None if it has none."""
    return None if name is None else str(name)


def title_for(subject: str, name: object) -> str:
    """Return the title of a summary or plot, which ends with the series' name if it has one."""
    return subject if name is None else f"{subject} for {name}"
