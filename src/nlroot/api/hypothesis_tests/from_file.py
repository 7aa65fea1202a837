"""Testing the series in a file, as the command line and the workflow both do."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests.procedure import UnitRootOptions, run_on_each
from nlroot.api.hypothesis_tests.results import LEVELS
from nlroot.api.hypothesis_tests.wording import AROUND, RULE_NAMES
from nlroot.api.specification import removal_in_words, rule_named, trend_named
from nlroot.core.statistics.catalogue import chosen_tests, find_tests
from nlroot.io.dates.sampling import Sampling
from nlroot.io.pandas_input.checks import require_measurements, require_variation
from nlroot.io.userfile.contents import Contents
from nlroot.io.userfile.reader import read_contents

READING = ("columns", "log", "sheet", "decimal", "date_order")
"""The options that say how a file is read."""
SAMPLING = ("start", "end", "frequency", "aggregate")
"""The options that say which dates are kept, and at which frequency."""


def read_testable(path: str | Path, options: Mapping[str, Any], listing: bool = False) -> Contents:
    """Read a file, and check every series in it before any long work starts.

    An option that is empty counts as not given. For a `listing`, a file may have nothing usable.
    """
    reading: dict[str, Any] = {key: options[key] or None for key in READING}
    sampling: dict[str, Any] = {key: options[key] or None for key in SAMPLING}
    # A column that the user names need only vary. Any other must also look like measurements.
    check = require_variation if reading["columns"] else require_measurements
    return read_contents(
        path, **reading, sampling=Sampling(**sampling), check=check, listing=listing
    )


def run_on_contents(
    contents: Contents, options: Mapping[str, Any], progress: bool = False
) -> pd.DataFrame:
    """Test every series of a file. The options and the table are those of `unit_root_tests`."""
    names = chosen_tests(options["tests"] or None)
    tests = find_tests(names, options["grid"])
    test_options = UnitRootOptions(
        trend=options["trend"],
        lags=options["lags"],
        max_lags=options.get("max_lags"),
        detrend=options["detrend"],
        grid=options["grid"],
        bootstrap=options["bootstrap"],
        replications=options["replications"],
        seed=options["seed"],
    )
    return run_on_each(contents.series.values(), tests, test_options, show_progress=progress)


def stars(pvalue: float) -> str:
    """Return three stars for a rejection at 1%, two at 5%, one at 10%, and otherwise none."""
    marks = ""
    for alpha in LEVELS.values():
        if pvalue <= alpha:
            marks += "*"
    return marks


def method_note(options: Mapping[str, Any]) -> str:
    """Return a table's note on how its tests were run, from the options of `unit_root_tests`."""
    centre = AROUND[trend_named(options["trend"])]
    sentences = [
        f"The alternatives are stationary around {centre}{removal_in_words(options['detrend'])}."
    ]
    if isinstance(options["lags"], str):
        rule = rule_named(options["lags"])
        sentences.append(f"Lags are chosen by {RULE_NAMES[rule]}.")
    if options["grid"] == "wide":
        sentences.append("Thresholds run out to the 1% and 99% quantiles.")
    if options["bootstrap"]:
        sentences.append("P-values are from a wild sieve bootstrap.")
    else:
        sentences.append("P-values are from random walks tested in the same way.")
    return " ".join(sentences)


def warnings_of(rows: pd.DataFrame) -> list[str]:
    """Return the warnings in one series' rows, each once.

    A warning that applies to only some of the tests names them.
    """
    tests_by_warning: dict[str, list[str]] = {}
    for row in rows.itertuples():
        for warning in row.warnings:
            tests_by_warning.setdefault(warning, []).append(row.test)

    warnings = []
    for warning, tests in tests_by_warning.items():
        if len(tests) == len(rows):
            warnings.append(warning)
        else:
            warnings.append(f"{warning} This concerns {', '.join(tests)}.")
    return warnings
