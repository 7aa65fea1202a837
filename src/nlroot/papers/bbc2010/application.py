"""Tables 5 to 7, with the checks and standard errors that the paper mentions but does not print."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import chdtri

from nlroot.exhibits.cells import Cell, Keys, Note
from nlroot.exhibits.decisions import Decisions
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.models.mrlstar import fit_mrlstar
from nlroot.papers import critical_values as critical
from nlroot.papers.bbc2010 import linear_tests
from nlroot.papers.bbc2010.printed import PAPER_NAMES
from nlroot.papers.bbc2010.series import PAIRS, SOURCES, real_rate
from nlroot.papers.bbc2010.simulations import CENTRED
from nlroot.papers.empirical import VINTAGE, data_cell, fit_status, significance
from nlroot.statistics.linearity import lml
from nlroot.statistics.sample import Sample
from nlroot.statistics.sup_tests import sup_lr, sup_lrh, sup_lrh_uncentred

SELECTED = (
    "GBP/USD", "GBP/DEM", "GBP/FRF", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL",
    "FIM/ITL", "BEF/FRF", "FIM/DEM",
)  # fmt: skip
HETEROSKEDASTIC = (
    "GBP/USD", "CAD/GBP", "FRF/DEM", "ITL/DEM", "BEF/DEM", "FRF/ITL", "BEF/FRF",
)  # fmt: skip
"""Those of the selected pairs for which the paper rejects homoskedasticity."""
FIVE_PERCENT = {
    "adf": critical.DF_250[0.05][2],
    "pp": critical.DF_250[0.05][2],
    "kpss": critical.KPSS[0.05][2],
}
MARK_LEVELS = {"**": 0.05, "*": 0.1, "-": 0.15}
SAMPLE = (
    "Monthly averages from 1973-09, to 1998-12 for pairs with a currency that the euro replaced "
    f"and otherwise to 2009-12. {VINTAGE}"
)
ROBUST = f"for the pairs that the paper finds heteroskedastic ({', '.join(HETEROSKEDASTIC)})"
LABELS = {
    "lml": "LML", "white": "White", "engle": "Engle", "pagan": "Breusch-Pagan", "plain": "Plain",
    "gamma_over_sd_y": r"$\gamma/\sigma_y$", "share_lower": "Below", "share_middle": "Within",
    "estimate": "",
}  # fmt: skip


def _linear(inputs: Inputs, last: str = "") -> Iterator[Cell]:
    for pair in PAIRS:
        y = real_rate(inputs.downloads, pair, last).to_numpy()
        for test, value in linear_tests.unit_root_tests(y).items():
            mark = significance(value, {"*": FIVE_PERCENT[test]}, "lower")
            yield Cell({"series": pair, "test": test}, float(value), mark=mark)


def _heteroskedasticity(inputs: Inputs) -> Iterator[Cell]:
    for pair in PAIRS:
        y = real_rate(inputs.downloads, pair).to_numpy()
        for test, pvalue in linear_tests.heteroskedasticity_pvalues(y).items():
            yield Cell({"series": pair, "test": test}, pvalue, mark="*" * int(pvalue < 0.05))


def _nonlinear(inputs: Inputs) -> Iterator[Cell]:
    for pair in SELECTED:
        y = real_rate(inputs.downloads, pair).to_numpy()
        sample = Sample(y, "c", 1)
        for test, value, rule in (
            ("sup_lr", sup_lr(sample)[0], ()),
            ("sup_lrh", sup_lrh_uncentred(sample)[0], ()),
            ("sup_lrh", sup_lrh(sample)[0], (CENTRED,)),
            ("lml", lml(y, robust=pair in HETEROSKEDASTIC), ()),
        ):
            marks = {
                mark: chdtri(2, alpha)
                if test == "lml"
                else critical.bbc_table2(test, alpha, len(y))
                for mark, alpha in MARK_LEVELS.items()
            }
            cell = data_cell({"series": pair, "test": test}, value, rule)
            yield replace(cell, mark=significance(value, marks, "upper"))


def _estimates(inputs: Inputs) -> Iterator[Cell | Note]:
    problems: dict[str, list[str]] = {}
    for pair in SELECTED:
        y = real_rate(inputs.downloads, pair).to_numpy()
        fit = fit_mrlstar(y, lags=1)
        status = fit_status(fit.converged, fit.at_bound)
        threshold = fit.parameters["threshold"]
        shares = {
            "share_lower": np.mean(y < -threshold),
            "share_middle": np.mean(abs(y) <= threshold),
        }
        errors = fit.std_errors(robust=pair in HETEROSKEDASTIC)
        for name, value in {**fit.parameters, "sigma": fit.sigma, **shares}.items():
            keys: Keys = {"series": pair, "T": len(y), "parameter": PAPER_NAMES.get(name, name)}
            yield Cell({**keys, "quantity": "estimate"}, float(value), note=status)
            if name in fit.gradient:
                yield Cell({**keys, "quantity": "std_error"}, errors[name], note=status)
        for problem in filter(None, status.split("; ")):
            problems.setdefault(problem, []).append(pair)
    for problem, pairs in problems.items():
        yield Note(f"{problem.capitalize()} for {', '.join(pairs)}.")


def _both_errors(inputs: Inputs) -> Iterator[Cell]:
    for pair in SELECTED:
        fit = fit_mrlstar(real_rate(inputs.downloads, pair).to_numpy(), lags=1)
        for kind in ("plain", "white"):
            for name, error in fit.std_errors(robust=kind == "white").items():
                if name in fit.gradient:
                    keys = {"series": pair, "kind": kind, "parameter": PAPER_NAMES.get(name, name)}
                    yield Cell(keys, error)


def sample_size(pair: str) -> int:
    """Of one of the selected pairs."""
    return 436 if pair in ("GBP/USD", "CAD/GBP") else 304


_SUP_VALUES = {
    f"{test}/{pair}": critical.bbc_table2(test, 0.05, sample_size(pair))
    for test in ("sup_lr", "sup_lrh")
    for pair in SELECTED
}
_BY_TEST = Layout(("series",), ("test",), decimals=2, labels=LABELS)
_LINEAR = (
    "With a constant; ADF has one lag, and PP and KPSS Bartlett windows by Andrews' rule. * marks "
    f"evidence of stationarity at 5%: ADF or PP below ${FIVE_PERCENT['adf']}$, or KPSS below "
    f"${FIVE_PERCENT['kpss']}$."
)
TABLES = [
    Table(
        "table5",
        "Tests of I(1) and I(0)",
        _linear,
        _BY_TEST,
        f"{_LINEAR} {SAMPLE}",
        decisions=Decisions(FIVE_PERCENT, ("adf", "pp")),
        sources=SOURCES,
    ),
    Table(
        "table5_to_2000",
        "Tests of I(1) and I(0), with every sample ending in September 2000",
        partial(_linear, last="2000-09"),
        _BY_TEST,
        f"{_LINEAR} A diagnostic: of four end dates tried, this one came nearest to the printed "
        f"Table 5, so it earns no verdict. The euro continues the legacy currencies. {VINTAGE}",
        sources=SOURCES,
        printed=False,
    ),
    Table(
        "table6",
        "Unit root and linearity tests against the MR-LSTAR",
        _nonlinear,
        _BY_TEST,
        "De-meaned; -, * and ** mark significance at 15%, 10% and 5%, by the printed Table 2 and "
        rf"by $\chi^2(2)$. LML is corrected {ROBUST}. {SAMPLE}",
        decisions=Decisions(_SUP_VALUES | {"lml": chdtri(2, 0.05)}),
        sources=SOURCES,
        departures=(CENTRED,),
    ),
    Table(
        "table6_heteroskedasticity",
        "Tests of homoskedasticity: $p$-values",
        _heteroskedasticity,
        replace(_BY_TEST, decimals=3),
        f"For the residuals of the ADF regression; Engle's test has one lag. * marks 5%. {SAMPLE}",
        sources=SOURCES,
        printed=False,
    ),
    Table(
        "table7",
        "MR-LSTAR estimates",
        _estimates,
        Layout(
            ("series", "quantity"),
            ("parameter",),
            decimals_for={"gamma_over_sd_y": 0, "share_lower": 2, "share_middle": 2},
            labels=LABELS,
        ),
        "De-meaned, and the best fit over the whole admissible range. Standard errors are White's "
        rf"{ROBUST}. Below and Within are the shares of observations below $-\lambda$ and within "
        rf"$\pm\lambda$. {SAMPLE}",
        sources=SOURCES,
    ),
    Table(
        "table7_errors",
        "Plain and White standard errors of the MR-LSTAR estimates",
        _both_errors,
        Layout(("series", "kind"), ("parameter",), decimals=4, labels={**LABELS, "kind": ""}),
        SAMPLE,
        sources=SOURCES,
        printed=False,
    ),
]
