"""The unit-root tests that users can ask for by name. A new test is one entry here."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.statistics import sup_tests, threshold, unit_root
from nlroot.errors import require
from nlroot.support.arguments import choice

GRIDS = ("paper", "wide")
WIDE_TRIM = 0.01


@dataclass(frozen=True)
class UnitRootTest:
    """`label` is markup for tables, by default the name. `longest` caps
    the length of the series simulated under the null.

    The statistic of a test that `searches` over thresholds also takes `trim`.
    """

    statistic: Callable[..., Floats]
    title: str
    alternative: str
    tail: Tail = "upper"
    label: str = ""
    longest: int = 2000
    searches: bool = False


_SHIFTED = "a smooth-transition autoregression, possibly asymmetric"
_THREE = "three-regime threshold autoregression"
_setar = partial(UnitRootTest, alternative=f"a {_THREE}", searches=True)
_symmetric = partial(_setar, alternative=f"a symmetric {_THREE}")
_mrlstar = partial(
    _setar, alternative="a three-regime logistic autoregression (MR-LSTAR)", longest=500
)
_SUP = "Bec-Ben Salem-Carrasco"

TESTS = {
    "adf": UnitRootTest(
        unit_root.adf, "Augmented Dickey-Fuller", "a linear autoregression", "lower", "ADF"
    ),
    "kss": UnitRootTest(unit_root.kss, "Kapetanios-Shin-Snell", "an ESTAR process", "lower", "KSS"),
    "eg": UnitRootTest(
        unit_root.eg, "Enders-Granger", "a two-regime threshold autoregression", label="EG"
    ),
    "tau": UnitRootTest(unit_root.tau, "Kruse's tau", "an ESTAR process with any location"),
    "w_nl": UnitRootTest(unit_root.w_nl, "W_nl", _SHIFTED, label=r"$W_{\mathrm{nl}}$"),
    "f_nl": UnitRootTest(unit_root.f_nl, "Pascalau's F_NL", _SHIFTED, label=r"$F_{\mathrm{NL}}$"),
    "qem": UnitRootTest(unit_root.qem, "QEM (F*)", "a TSTAR or MT-STAR process", label="QEM"),
    "f2": UnitRootTest(unit_root.f2, f"{_SUP} F_2", _SHIFTED, label="$F_2$"),
    "w_sup": _setar(threshold.w_sup, "Kapetanios-Shin sup Wald", label=r"$W_{\mathrm{sup}}$"),
    "w_avg": _setar(threshold.w_avg, "Kapetanios-Shin average Wald", label=r"$W_{\mathrm{avg}}$"),
    "w_exp": _setar(
        threshold.w_exp, "Kapetanios-Shin exponential Wald", label=r"$W_{\mathrm{exp}}$"
    ),
    "ws_sup": _symmetric(threshold.ws_sup, "Symmetric sup Wald", label=r"$W^S_{\mathrm{sup}}$"),
    "ws_avg": _symmetric(threshold.ws_avg, "Symmetric average Wald", label=r"$W^S_{\mathrm{avg}}$"),
    "ws_exp": _symmetric(
        threshold.ws_exp, "Symmetric exponential Wald", label=r"$W^S_{\mathrm{exp}}$"
    ),
    "sup_w": _mrlstar(sup_tests.sup_w, f"{_SUP} SupW", label="SupW"),
    "sup_lm": _mrlstar(sup_tests.sup_lm, f"{_SUP} SupLM", label="SupLM"),
    "sup_lr": _mrlstar(sup_tests.sup_lr, f"{_SUP} SupLR", label="SupLR"),
    "sup_lrh": _mrlstar(sup_tests.sup_lrh, f"{_SUP} SupLRh", label="SupLRh"),
}
ALIASES = {"f_star": "qem"}
_SPELLINGS = {"adfuller": "adf"} | {name.replace("_", ""): name for name in TESTS}
BATTERY = ("adf", "kss", "tau", "qem", "w_exp", "sup_lr")
"""One test for each family of alternatives."""


def known_name(name: object) -> str:
    return choice("test", name, [*TESTS, *ALIASES], _SPELLINGS)


def find_test(name: str, grid: str = "paper") -> UnitRootTest:
    name, grid = known_name(name), choice("grid", grid, GRIDS)
    test = TESTS[ALIASES.get(name, name)]
    return _widened(test) if grid == "wide" and test.searches else test


@cache
def _widened(test: UnitRootTest) -> UnitRootTest:
    """Always the same object, since simulated nulls are kept by their statistic."""
    return replace(test, statistic=partial(test.statistic, trim=WIDE_TRIM))


def find_tests(names: Iterable[str], grid: str = "paper") -> dict[str, UnitRootTest]:
    tests = {known_name(name): find_test(name, grid) for name in names}
    applies = grid.lower() == "paper" or any(test.searches for test in tests.values())
    require(applies, "grid", grid, "paper, since none of these tests searches over thresholds")
    return tests


def chosen_tests(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """A list or comma-separated text, in which "all" is every test. None is the battery."""
    if names is None:
        return BATTERY
    listed = [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)
    require(bool(listed), "tests", names, "one or more tests")
    chosen = (test for name in listed for test in (TESTS if str(name).lower() == "all" else [name]))
    return tuple(dict.fromkeys(map(known_name, chosen)))
