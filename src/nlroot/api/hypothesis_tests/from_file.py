"""Testing the series in a file, as the command line and the workflow both do."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.results import LEVELS
from nlroot.api.hypothesis_tests.unit_root import AROUND, RULE_NAMES, run_on_each
from nlroot.api.specification import removal, rule_named, trend_named
from nlroot.core.statistics.catalogue import chosen_tests, find_tests
from nlroot.io.dates.sampling import Sampling
from nlroot.io.pandas_input.checks import require_measurements, require_variation
from nlroot.io.userfile.contents import Contents
from nlroot.io.userfile.reader import read_contents

READING = ("columns", "log", "sheet", "decimal", "date_order")
SAMPLING = ("start", "end", "frequency", "aggregate")


def read_testable(path: str | Path, options: Mapping[str, Any], listing: bool = False) -> Contents:
    """Every series is checked before any long work starts."""
    given: dict[str, Any] = {key: options[key] or None for key in READING + SAMPLING}
    sampling = Sampling(*(given.pop(key) for key in SAMPLING))
    check = require_variation if given["columns"] else require_measurements
    return read_contents(path, **given, sampling=sampling, check=check, listing=listing)


def run_on(contents: Contents, options: Mapping[str, Any], progress: bool = False) -> pd.DataFrame:
    """`options` are those of `unit_root_tests`."""
    tests = find_tests(chosen_tests(options["tests"] or None), options["grid"])
    specified = {key: options.get(key) for key in ("trend", "lags", "max_lags", "detrend")}
    others = {key: options[key] for key in ("grid", "bootstrap", "replications", "seed")}
    return run_on_each(contents.series.values(), tests, specified, **others, progress=progress)


def stars(pvalue: float) -> str:
    return "*" * sum(pvalue <= alpha for alpha in LEVELS.values())


def method_note(options: Mapping[str, Any]) -> str:
    """`options` are those of `unit_root_tests`."""
    removed = removal(options["detrend"])
    sentences = [
        f"The alternatives are stationary around {AROUND[trend_named(options['trend'])]}{removed}."
    ]
    if isinstance(options["lags"], str):
        sentences.append(f"Lags are chosen by {RULE_NAMES[rule_named(options['lags'])]}.")
    if options["grid"] == "wide":
        sentences.append("Thresholds run out to the 1% and 99% quantiles.")
    walks = "random walks tested in the same way"
    sentences.append(
        f"P-values are from {'a wild sieve bootstrap' if options['bootstrap'] else walks}."
    )
    return " ".join(sentences)


def warnings_of(rows: pd.DataFrame) -> list[str]:
    """Of one series, each once. One that applies to only some of the tests names them."""
    tests: dict[str, list[str]] = {}
    for row in rows.itertuples():
        for warning in row.warnings:
            tests.setdefault(warning, []).append(row.test)
    return [
        text if len(names) == len(rows) else f"{text} This concerns {', '.join(names)}."
        for text, names in tests.items()
    ]
