"""The tests of an experiment. `+gls` or `+wide` after a name gives that test alone the option."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nlroot.errors import require
from nlroot.exhibits.labels import label
from nlroot.inference.inputs import SHORTEST
from nlroot.inference.specification import specify
from nlroot.statistics.catalogue import UnitRootTest, chosen_tests, find_test, find_tests

_OPTIONS = {"gls": "GLS", "wide": "wide"}


@dataclass(frozen=True)
class Entrant:
    test: UnitRootTest
    detrend: str
    label: str


def entrants(settings: Mapping[str, Any]) -> dict[str, Entrant]:
    found: dict[str, Entrant] = {}
    plain: list[str] = []
    require(bool(settings["tests"]), "tests", settings["tests"], "one or more tests")
    for entry in settings["tests"]:
        listed, *options = entry.split("+")
        require(set(options) <= _OPTIONS.keys(), "tests", entry, "a test, with +gls or +wide")
        detrend = "gls" if "gls" in options else settings["detrend"]
        specify(SHORTEST, settings["trend"], 0, None, detrend)
        names = chosen_tests(listed)
        find_tests(names, "wide" if "wide" in options else "paper")
        plain += names
        for name in names:
            test = find_test(name, "wide" if "wide" in options else settings["grid"])
            words = " ".join([label(name, {}), *(_OPTIONS[option] for option in options)])
            found["+".join([name, *options])] = Entrant(test, detrend, words)
    find_tests(plain, settings["grid"])
    return found
