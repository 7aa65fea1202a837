"""How keys and their values are written in tables and figures."""

import re

from nlroot.datasets.countries import COUNTRIES
from nlroot.report.csv_files import is_number
from nlroot.report.markup import literal

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "chi": "χ", "psi": "ψ",
}  # fmt: skip

LABELS = {
    "case": "Case",
    "country": "Country",
    "test": "Test",
    "df": "DF",
    "adf": "ADF",
    "eg": "EG",
    "kss": "KSS",
    **{key: country.name for key, country in COUNTRIES.items()},
}


def label(name: str) -> str:
    """Markup for a key or value. A symbol such as `phi1` or `T` is set as mathematics."""
    if name in LABELS:
        return LABELS[name]
    if is_number(name):
        return f"${name}$"
    if symbol := re.fullmatch(rf"({'|'.join(GREEK)}|[A-Za-z])(\d*)", name):
        letter, index = symbol.groups()
        command = f"\\{letter}" if letter in GREEK else letter
        return f"${command}_{{{index}}}$" if index else f"${command}$"
    return literal(name)
