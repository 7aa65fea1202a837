"""The tests of an experiment. `+gls` or `+wide` after a name gives that test alone the option."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nlroot.api.own_functions import OwnStatistic
from nlroot.api.specification import specify
from nlroot.core.statistics.catalogue import (
    TESTS,
    UnitRootTest,
    chosen_tests,
    find_test,
    find_tests,
)
from nlroot.errors import require
from nlroot.io.markup import literal
from nlroot.io.pandas_input.checks import SHORTEST
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.labels import label
from nlroot.replication.extensions.own_files import FileFunction, is_reference, try_out

_OPTIONS = {"gls": "GLS", "wide": "wide"}


@dataclass(frozen=True)
class ExperimentTest:
    test: UnitRootTest
    detrend: str
    label: str


def entrants(settings: Mapping[str, Any]) -> dict[str, ExperimentTest]:
    found: dict[str, ExperimentTest] = {}
    plain: list[str] = []
    require(bool(settings["tests"]), "tests", settings["tests"], "one or more tests")
    for entry in settings["tests"]:
        listed, *options = re.split(r"\+(?=\w+(?:\+|$))", entry["test"])
        require(
            set(options) <= _OPTIONS.keys(), "tests", entry["test"], "a test, with +gls or +wide"
        )
        detrend = "gls" if "gls" in options else settings["detrend"]
        specify(SHORTEST, settings["trend"], 0, None, detrend)
        if is_reference(listed):
            require("wide" not in options, "tests", entry["test"], "your own test without +wide")
            tests = _own(listed, entry, {**settings, "detrend": detrend})
        else:
            for key in ("tail", "batch", "name"):
                require(not entry[key], key, entry[key], f"none, since {listed} is not your own")
            names = chosen_tests(listed)
            find_tests(names, "wide" if "wide" in options else "paper")
            plain += names
            tests = {
                n: find_test(n, "wide" if "wide" in options else settings["grid"]) for n in names
            }
        for name, test in tests.items():
            key = "+".join([name, *options])
            fresh = not is_reference(listed) or key not in found
            require(fresh, "name", name, "a different one for each of your tests")
            words = literal(name) if is_reference(listed) else label(name, {})
            found[key] = ExperimentTest(
                test, detrend, " ".join([words, *map(_OPTIONS.__getitem__, options)])
            )
    find_tests(plain, settings["grid"])
    return found


def _own(
    reference: str, entry: Mapping[str, Any], settings: Mapping[str, Any]
) -> dict[str, UnitRootTest]:
    function = FileFunction.named(reference)
    name = entry["name"] or function.name
    usable = bool(re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII)) and name not in TESTS
    require(usable, "name", name, "one of letters, digits and _ that no test of ours has")
    require(bool(entry["tail"]), "tail", None, f"upper or lower, the side on which {name} rejects")
    statistic = OwnStatistic(function, reference, entry["batch"])
    for length in {min(settings["T"]), max(settings["T"])}:
        walks = stream(0, "trial").standard_normal((3, length)).cumsum(axis=1)
        tested = specify(length, settings["trend"], settings["lags"], None, settings["detrend"])
        try_out(reference, lambda: tested.statistics(walks, {name: statistic})[name])  # noqa: B023
    return {name: UnitRootTest(statistic, name, "", entry["tail"])}
