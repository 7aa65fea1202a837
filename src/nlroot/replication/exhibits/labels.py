"""How keys and their values are written in tables and figures.

A label is markup: plain text in which mathematics stands between dollar signs.
"""

from collections.abc import Mapping

from nlroot.core.statistics.catalogue import TESTS
from nlroot.datasets.countries import COUNTRIES
from nlroot.io.markup import symbol
from nlroot.support.csv_files import is_number

LABELS = {
    # Keys
    "case": "Case",
    "country": "Country",
    "test": "Test",
    "series": "Series",
    "model": "Model",
    "parameter": "Parameter",
    "quantity": "",
    "dof": "d.f.",
    "fractile": "Fractile",
    # Quantities
    "statistic": "Statistic",
    "critical_value": "Critical value",
    "p_value": "$p$-value",
    "estimate": "Estimate",
    "std_error": "s.e.",
    "mean": "Mean",
    "sd": "SD",
    # Tests
    "df": "DF",
    "pp": "PP",
    "kpss": "KPSS",
    "f_star": "$F^*$",
    **{name: test.label for name, test in TESTS.items() if test.label},
    # Models and their parameters
    "estar": "ESTAR",
    "tstar": "TSTAR",
    "lstar": "LSTAR",
    "mtstar": "MT-STAR",
    "setar": "SETAR",
    "mrlstar": "MR-LSTAR",
    "random_walk": "Random walk",
    "ar": "AR(1)",
    "arfima": "ARFIMA",
    "markov": "Markov switching",
    "threshold": r"$\lambda$",
    # Countries
    **{key: country.name for key, country in COUNTRIES.items()},
}
"""The labels that all exhibits share. An exhibit's own labels override them."""


def label(name: str, own: Mapping[str, str]) -> str:
    r"""Return the markup for a key or a value, from the exhibit's `own` labels if it is there.

    A number, or a symbol such as `phi1`, needs no entry:

    >>> label("sd", {}), label("sd", {"sd": "Spread"}), label("0.5", {}), label("phi1", {})
    ('SD', 'Spread', '$0.5$', '$\\phi_{1}$')
    """
    if name in own:
        return own[name]
    if name in LABELS:
        return LABELS[name]
    if is_number(name):
        return f"${name}$"
    return symbol(name)


def heading(key: str, value: str, own: Mapping[str, str]) -> str:
    """Return the markup above the column, panel or line in which `key` has this value.

    A number needs its key beside it, while a name speaks for itself. An entry of `own` such as
    "case=1" gives the whole heading, or drops the key if it is empty.

    >>> heading("T", "50", {}), heading("case", "1", {}), heading("test", "df", {})
    ('$T = 50$', 'Case 1', 'DF')
    >>> heading("case", "1", {"case=1": "Raw data"})
    'Raw data'
    """
    own_heading = own.get(f"{key}={value}")
    if own_heading:
        return own_heading
    if own_heading == "" or not is_number(value):
        return label(value, own)
    key_label = label(key, own)
    if key_label.endswith("$"):
        # The value joins the key's formula.
        return f"{key_label.removesuffix('$')} = {value}$"
    return f"{key_label} {value}"
