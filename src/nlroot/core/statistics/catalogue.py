"""The unit-root tests that users can ask for by name. A new test is one entry here."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial

from nlroot.core.numerics.arrays import Floats, Tail
from nlroot.core.statistics import sup_tests, threshold, unit_root
from nlroot.errors import require
from nlroot.support.arguments import choice

GRIDS = ("paper", "wide")
"""The grids of thresholds that a test can search: its paper's own, or one that trims less."""

WIDE_TRIM = 0.01
"""The share of the series that the wide grid leaves beyond each end."""


@dataclass(frozen=True)
class UnitRootTest:
    """A statistic with what is needed to simulate and report it.

    `tail` is the side on which it rejects. `label` is markup for tables, by default the name.
    `longest` caps the length of the series simulated under the null. The statistic of a test that
    `searches` over thresholds also takes `trim`.
    """

    statistic: Callable[..., Floats]
    title: str
    alternative: str
    tail: Tail = "upper"
    label: str = ""
    longest: int = 2000
    searches: bool = False


_ASYMMETRIC_STAR = "a smooth-transition autoregression, possibly asymmetric"
_BBC = "Bec-Ben Salem-Carrasco"

# What the tests of one family have in common.
_setar_test = partial(
    UnitRootTest, alternative="a three-regime threshold autoregression", searches=True
)
_symmetric_setar_test = partial(
    UnitRootTest, alternative="a symmetric three-regime threshold autoregression", searches=True
)
_mrlstar_test = partial(
    UnitRootTest,
    alternative="a three-regime logistic autoregression (MR-LSTAR)",
    longest=500,
    searches=True,
)

TESTS = {
    "adf": UnitRootTest(
        unit_root.adf,
        "Augmented Dickey-Fuller",
        "a linear autoregression",
        tail="lower",
        label="ADF",
    ),
    "kss": UnitRootTest(
        unit_root.kss, "Kapetanios-Shin-Snell", "an ESTAR process", tail="lower", label="KSS"
    ),
    "eg": UnitRootTest(
        unit_root.eg, "Enders-Granger", "a two-regime threshold autoregression", label="EG"
    ),
    "tau": UnitRootTest(unit_root.tau, "Kruse's tau", "an ESTAR process with any location"),
    "w_nl": UnitRootTest(unit_root.w_nl, "W_nl", _ASYMMETRIC_STAR, label=r"$W_{\mathrm{nl}}$"),
    "f_nl": UnitRootTest(
        unit_root.f_nl, "Pascalau's F_NL", _ASYMMETRIC_STAR, label=r"$F_{\mathrm{NL}}$"
    ),
    "qem": UnitRootTest(unit_root.qem, "QEM (F*)", "a TSTAR or MT-STAR process", label="QEM"),
    "f2": UnitRootTest(unit_root.f2, f"{_BBC} F_2", _ASYMMETRIC_STAR, label="$F_2$"),
    "w_sup": _setar_test(threshold.w_sup, "Kapetanios-Shin sup Wald", label=r"$W_{\mathrm{sup}}$"),
    "w_avg": _setar_test(
        threshold.w_avg, "Kapetanios-Shin average Wald", label=r"$W_{\mathrm{avg}}$"
    ),
    "w_exp": _setar_test(
        threshold.w_exp, "Kapetanios-Shin exponential Wald", label=r"$W_{\mathrm{exp}}$"
    ),
    "ws_sup": _symmetric_setar_test(
        threshold.ws_sup, "Symmetric sup Wald", label=r"$W^S_{\mathrm{sup}}$"
    ),
    "ws_avg": _symmetric_setar_test(
        threshold.ws_avg, "Symmetric average Wald", label=r"$W^S_{\mathrm{avg}}$"
    ),
    "ws_exp": _symmetric_setar_test(
        threshold.ws_exp, "Symmetric exponential Wald", label=r"$W^S_{\mathrm{exp}}$"
    ),
    "sup_w": _mrlstar_test(sup_tests.sup_w, f"{_BBC} SupW", label="SupW"),
    "sup_lm": _mrlstar_test(sup_tests.sup_lm, f"{_BBC} SupLM", label="SupLM"),
    "sup_lr": _mrlstar_test(sup_tests.sup_lr, f"{_BBC} SupLR", label="SupLR"),
    "sup_lrh": _mrlstar_test(sup_tests.sup_lrh, f"{_BBC} SupLRh", label="SupLRh"),
}
"""Every test, by its name."""

ALIASES = {"f_star": "qem"}
"""Second names for tests. A result keeps the name that was asked for."""

_SPELLINGS = {"adfuller": "adf"} | {name.replace("_", ""): name for name in TESTS}
"""Other ways in which a user may write a name."""

BATTERY = ("adf", "kss", "tau", "qem", "w_exp", "sup_lr")
"""One test for each family of alternatives."""


def known_name(name: object) -> str:
    """Return the name or alias of a test as the catalogue spells it, or raise if there is none."""
    return choice("test", name, [*TESTS, *ALIASES], _SPELLINGS)


def find_test(name: str, grid: str = "paper") -> UnitRootTest:
    """Return the test of this name. The grid matters only if it searches over thresholds."""
    name = known_name(name)
    grid = choice("grid", grid, GRIDS)
    test = TESTS[ALIASES.get(name, name)]
    if grid == "wide" and test.searches:
        return _widened(test)
    return test


@cache
def _widened(test: UnitRootTest) -> UnitRootTest:
    """Return the test on the wide grid.

    It is always the same object, since simulated nulls are kept by their statistic.
    """
    return replace(test, statistic=partial(test.statistic, trim=WIDE_TRIM))


def find_tests(names: Iterable[str], grid: str = "paper") -> dict[str, UnitRootTest]:
    """Return these tests by name. A wide grid is refused if it would change none of them."""
    tests = {known_name(name): find_test(name, grid) for name in names}
    applies = grid.lower() == "paper" or any(test.searches for test in tests.values())
    require(applies, "grid", grid, "paper, since none of these tests searches over thresholds")
    return tests


def chosen_tests(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """Return the names of the tests asked for, in order and without repeats.

    `names` is a list or comma-separated text, in which "all" is every test. None is the battery.
    """
    if names is None:
        return BATTERY
    listed = [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)
    require(bool(listed), "tests", names, "one or more tests")

    chosen: list[str] = []
    for name in listed:
        if str(name).lower() == "all":
            chosen.extend(TESTS)
        else:
            chosen.append(known_name(name))
    return tuple(dict.fromkeys(chosen))
