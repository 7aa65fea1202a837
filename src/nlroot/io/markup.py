"""Captions, labels and notes are plain text in which `$...$` holds LaTeX mathematics.

Text that comes from a user or a file goes through `literal` first, so it never becomes markup.
"""

import re
from collections.abc import Callable

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "chi": "χ", "psi": "ψ",
}  # fmt: skip
"""The Greek letters that may appear in mathematics, under their names in LaTeX."""


def literal(text: str) -> str:
    """Return markup that shows the text as it is, dollar signs included."""
    return text.replace("$", r"\$")


def render(markup: str, text: Callable[[str], str], math: Callable[[str], str]) -> str:
    """Convert the markup's plain parts with `text` and its formulas with `math`, and join them."""
    # A dollar sign without a backslash opens or closes a formula, so the two kinds alternate.
    parts = re.split(r"(?<!\\)\$", markup)
    rendered = []
    for index, part in enumerate(parts):
        if index % 2 == 0:
            rendered.append(text(part.replace(r"\$", "$")))
        else:
            rendered.append(math(part))
    return "".join(rendered)


def symbol(name: str) -> str:
    """Return a name such as `phi1` or `c` as mathematics, and any other name as plain text."""
    found = re.fullmatch(rf"({'|'.join(GREEK)}|[A-Za-z])(\d*)", name)
    if not found:
        return literal(name)
    letter, index = found.groups()
    command = f"\\{letter}" if letter in GREEK else letter
    if index:
        return f"${command}_{{{index}}}$"
    return f"${command}$"
