"""Markup as HTML. It knows the little mathematics that labels and notes use."""

import re

from markupsafe import Markup, escape

from nlroot.io import markup
from nlroot.io.markup import GREEK

_SYMBOLS = {
    **GREEK, "Delta": "Δ", "varepsilon": "ε", "vartheta": "ϑ", "xi": "ξ", "pm": "±", "geq": "≥",
    "mid": "|", "sqrt": "√", "ln": "ln ", "exp": "exp",
}  # fmt: skip


def to_html(text: str) -> Markup:
    return Markup(markup.render(text, lambda part: str(escape(part)), _math))


def _math(formula: str) -> str:
    text = re.sub(r"\\mathrm\{(\w+)\}", r"\1", str(escape(formula)))
    text = re.sub(r"\\sqrt\{([^}]*)\}", r"\\sqrt(\1)", text)
    text = re.sub(r"\\(?!hat)([A-Za-z]+)", lambda found: _SYMBOLS.get(found[1], found[1]), text)
    text = re.sub(r"\\hat ?\{?(\w)\}?", "\\1\u0302", text)
    for sign, tag in (("_", "sub"), (r"\^", "sup")) * 2:
        text = re.sub(rf"{sign}(?:\{{([^{{}}_^]*)\}}|([^{{}}]))", rf"<{tag}>\1\2</{tag}>", text)
    text = text.replace("\\,", " ").replace("-", "−")
    return f'<span class="math">{text}</span>'
