"""Captions, labels and notes are plain text in which `$...$` holds LaTeX mathematics.

Text that comes from a user or a file goes through `literal` first, so it never becomes markup.
"""

import re
from collections.abc import Callable


def literal(text: str) -> str:
    return text.replace("$", r"\$")


def render(markup: str, text: Callable[[str], str], math: Callable[[str], str]) -> str:
    parts = re.split(r"(?<!\\)\$", markup)
    return "".join(
        math(part) if index % 2 else text(part.replace(r"\$", "$"))
        for index, part in enumerate(parts)
    )


GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "chi": "χ", "psi": "ψ",
}  # fmt: skip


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
