"""How keys and their values are written in tables and figures."""

from collections.abc import Mapping

from nlroot.core.statistics.catalogue import TESTS
from nlroot.datasets.countries import COUNTRIES
from nlroot.io.markup import symbol
from nlroot.support.csv_files import is_number

LABELS = {
    "case": "Case", "country": "Country", "test": "Test", "series": "Series", "model": "Model",
    "parameter": "Parameter", "quantity": "", "dof": "d.f.", "fractile": "Fractile",
    "statistic": "Statistic", "critical_value": "Critical value", "p_value": "$p$-value",
    "estimate": "Estimate", "std_error": "s.e.", "mean": "Mean", "sd": "SD",
    "df": "DF", "pp": "PP", "kpss": "KPSS", "f_star": "$F^*$",
    **{name: test.label for name, test in TESTS.items() if test.label},
    "estar": "ESTAR", "tstar": "TSTAR", "lstar": "LSTAR", "mtstar": "MT-STAR", "setar": "SETAR",
    "mrlstar": "MR-LSTAR", "random_walk": "Random walk", "ar": "AR(1)", "arfima": "ARFIMA",
    "markov": "Markov switching", "threshold": r"$\lambda$",
    **{key: country.name for key, country in COUNTRIES.items()},
}  # fmt: skip


def label(name: str, own: Mapping[str, str]) -> str:
    """Markup for a key or value, from `own` if it is there. Symbols such as `phi1` are maths."""
    if name in own or name in LABELS:
        return own.get(name, LABELS.get(name, ""))
    if is_number(name):
        return f"${name}$"
    return symbol(name)


def heading(key: str, value: str, own: Mapping[str, str]) -> str:
    """A number needs its key beside it, while a name speaks for itself."""
    if f"{key}={value}" in own or not is_number(value):
        return own.get(f"{key}={value}") or label(value, own)
    name = label(key, own)
    return f"{name[:-1]} = {value}$" if name.endswith("$") else f"{name} {value}"
