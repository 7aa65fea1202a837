"""The tests of an experiment. `+gls` or `+wide` after a name gives that test alone the option."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from nlroot.core.statistics.catalogue import TESTS, UnitRootTest, chosen_tests, find_test
from nlroot.errors import require
from nlroot.io.markup import literal
from nlroot.replication.exhibits.labels import label
from nlroot.replication.extensions.own_files import FileFunction, FileStatistic, is_reference
from nlroot.replication.extensions.setting_checks import (
    require_usable_detrending,
    require_usable_grid,
)

_OPTION_LABELS = {"gls": "GLS", "wide": "wide"}
# A plus sign starts an option only if a single word follows it, up to the next one or the end.
# So the path in "a+b.py:test" stays whole.
_OPTION_SIGN = re.compile(r"\+(?=\w+(?:\+|$))")


@dataclass(frozen=True)
class ExperimentTest:
    """A test as an experiment runs it, with its way of removing the trend and its markup."""

    test: UnitRootTest
    detrend: str
    label: str


def experiment_tests(settings: Mapping[str, Any]) -> dict[str, ExperimentTest]:
    """Return an experiment's tests by their names in the results, such as "kss+gls"."""
    require(bool(settings["tests"]), "tests", settings["tests"], "one or more tests")
    tests: dict[str, ExperimentTest] = {}
    library_names: list[str] = []
    for entry in settings["tests"]:
        listed, options = _split_options(entry["test"])
        detrend = "gls" if "gls" in options else settings["detrend"]
        require_usable_detrending(settings["trend"], detrend)

        if is_reference(listed):
            require("wide" not in options, "tests", entry["test"], "your own test without +wide")
            name, test = _own_test(listed, entry)
            key = "+".join([name, *options])
            require(key not in tests, "name", name, "a different one for each of your tests")
            tests[key] = ExperimentTest(test, detrend, _with_options(literal(name), options))
        else:
            for name, test in _library_tests(listed, options, entry, settings["grid"]).items():
                key = "+".join([name, *options])
                tests[key] = ExperimentTest(test, detrend, _with_options(label(name, {}), options))
                library_names.append(name)
    require_usable_grid(library_names, settings["grid"])
    return tests


def _split_options(text: str) -> tuple[str, list[str]]:
    """Split "w_exp+wide+gls" into "w_exp" and its options."""
    listed, *options = _OPTION_SIGN.split(text)
    all_known = all(option in _OPTION_LABELS for option in options)
    require(all_known, "tests", text, "a test, with +gls or +wide")
    return listed, options


def _with_options(markup: str, options: Sequence[str]) -> str:
    option_labels = [_OPTION_LABELS[option] for option in options]
    return " ".join([markup, *option_labels])


def _library_tests(
    listed: str, options: Sequence[str], entry: Mapping[str, Any], grid: str
) -> dict[str, UnitRootTest]:
    """Return the library's tests that an entry lists: one, several with commas, or "all"."""
    for key in ("tail", "batch", "name", "depends"):
        require(not entry[key], key, entry[key], f"none, since {listed} is not your own")
    names = chosen_tests(listed)
    if "wide" in options:
        grid = "wide"
        require_usable_grid(names, grid)
    return {name: find_test(name, grid) for name in names}


def _own_test(reference: str, entry: Mapping[str, Any]) -> tuple[str, UnitRootTest]:
    """Return the name of a user's test, and the test."""
    function = FileFunction.named(reference, entry["depends"])
    name = entry["name"] or function.name
    well_formed = re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) is not None
    usable = well_formed and name not in TESTS
    require(usable, "name", name, "one of letters, digits and _ that no test of ours has")
    require(bool(entry["tail"]), "tail", None, f"upper or lower, the side on which {name} rejects")

    statistic = FileStatistic(function, entry["batch"])
    return name, UnitRootTest(statistic, title=name, alternative="", tail=entry["tail"])
