"""The unit-root tests that users can ask for by name. A new test is one line here."""

from collections.abc import Iterable
from dataclasses import dataclass

from nlroot.errors import require
from nlroot.numerics.arrays import Tail
from nlroot.statistics import sup_tests, threshold, unit_root
from nlroot.statistics.sample import Statistic


@dataclass(frozen=True)
class UnitRootTest:
    """`longest` caps the length of the series simulated under the null."""

    statistic: Statistic
    title: str
    alternative: str
    tail: Tail = "upper"
    longest: int = 2000


_SHIFTED = "a smooth-transition autoregression, possibly asymmetric"
_SETAR = "a three-regime threshold autoregression"
_SYMMETRIC = "a symmetric three-regime threshold autoregression"
_MRLSTAR = "a three-regime logistic autoregression (MR-LSTAR)"
_SUP = "Bec-Ben Salem-Carrasco"

TESTS = {
    "adf": UnitRootTest(
        unit_root.adf, "Augmented Dickey-Fuller", "a linear autoregression", "lower"
    ),
    "kss": UnitRootTest(unit_root.kss, "Kapetanios-Shin-Snell", "an ESTAR process", "lower"),
    "eg": UnitRootTest(unit_root.eg, "Enders-Granger", "a two-regime threshold autoregression"),
    "tau": UnitRootTest(unit_root.tau, "Kruse's tau", "an ESTAR process with any location"),
    "w_nl": UnitRootTest(unit_root.w_nl, "W_nl", _SHIFTED),
    "f_nl": UnitRootTest(unit_root.f_nl, "Pascalau's F_NL", _SHIFTED),
    "qem": UnitRootTest(unit_root.qem, "QEM (F*)", "a TSTAR or MT-STAR process"),
    "f2": UnitRootTest(unit_root.f2, f"{_SUP} F_2", _SHIFTED),
    "w_sup": UnitRootTest(threshold.w_sup, "Kapetanios-Shin sup Wald", _SETAR),
    "w_avg": UnitRootTest(threshold.w_avg, "Kapetanios-Shin average Wald", _SETAR),
    "w_exp": UnitRootTest(threshold.w_exp, "Kapetanios-Shin exponential Wald", _SETAR),
    "ws_sup": UnitRootTest(threshold.ws_sup, "Symmetric sup Wald", _SYMMETRIC),
    "ws_avg": UnitRootTest(threshold.ws_avg, "Symmetric average Wald", _SYMMETRIC),
    "ws_exp": UnitRootTest(threshold.ws_exp, "Symmetric exponential Wald", _SYMMETRIC),
    "sup_w": UnitRootTest(sup_tests.sup_w, f"{_SUP} SupW", _MRLSTAR, longest=500),
    "sup_lm": UnitRootTest(sup_tests.sup_lm, f"{_SUP} SupLM", _MRLSTAR, longest=500),
    "sup_lr": UnitRootTest(sup_tests.sup_lr, f"{_SUP} SupLR", _MRLSTAR, longest=500),
    "sup_lrh": UnitRootTest(sup_tests.sup_lrh, f"{_SUP} SupLRh", _MRLSTAR, longest=500),
}
ALIASES = {"f_star": "qem"}
BATTERY = ("adf", "kss", "tau", "qem", "w_exp", "sup_lr")
"""One test for each family of alternatives."""


def find_test(name: str) -> UnitRootTest:
    known = isinstance(name, str) and ALIASES.get(name, name) in TESTS
    require(known, "test", name, ", ".join([*TESTS, *ALIASES]))
    return TESTS[ALIASES.get(name, name)]


def chosen_tests(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """A list or comma-separated text, in which "all" is every test. None is the battery."""
    if names is None:
        return BATTERY
    listed = [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)
    require(bool(listed), "tests", names, "one or more tests")
    chosen = [test for name in listed for test in (TESTS if name == "all" else [name])]
    for name in chosen:
        find_test(name)
    return tuple(dict.fromkeys(chosen))
