"""Markup as HTML. It knows the little mathematics that labels and notes use."""

import re

from markupsafe import Markup, escape

from nlroot.io import markup

# What stands for each LaTeX command. Any other command is shown by its name.
_SYMBOLS = {
    **markup.GREEK,
    "Delta": "Δ",
    "varepsilon": "ε",
    "vartheta": "ϑ",
    "xi": "ξ",
    "pm": "±",
    "geq": "≥",
    "mid": "|",
    "sqrt": "√",
    "ln": "ln ",
    "exp": "exp",
}
_COMBINING_HAT = "\u0302"

# What follows _ or ^: a group in braces that holds no further script, or a single character.
_SCRIPT = r"(?:\{([^{}_^]*)\}|([^{}]))"
# Each pass converts the innermost scripts, so two passes reach a script within a script.
_SCRIPT_PASSES = 2


def to_html(text: str) -> Markup:
    """Return markup as HTML, with its text escaped and its mathematics as symbols and scripts."""
    return Markup(markup.render(text, _escaped, _formula))


def _escaped(text: str) -> str:
    return str(escape(text))


def _formula(latex: str) -> str:
    text = _with_scripts(_with_symbols(_escaped(latex)))
    text = text.replace("\\,", " ").replace("-", "−")
    return f'<span class="math">{text}</span>'


def _with_symbols(text: str) -> str:
    """Replace LaTeX's commands by characters."""
    text = re.sub(r"\\mathrm\{(\w+)\}", r"\1", text)
    text = re.sub(r"\\sqrt\{([^}]*)\}", r"\\sqrt(\1)", text)
    # Hats come last, since the letter under one may itself be a command.
    text = re.sub(r"\\(?!hat)([A-Za-z]+)", _symbol, text)
    return re.sub(r"\\hat ?\{?(\w)\}?", rf"\1{_COMBINING_HAT}", text)


def _symbol(command: re.Match[str]) -> str:
    name = command[1]
    return _SYMBOLS.get(name, name)


def _with_scripts(text: str) -> str:
    """Replace subscripts and superscripts by their tags."""
    for _ in range(_SCRIPT_PASSES):
        text = re.sub(rf"_{_SCRIPT}", r"<sub>\1\2</sub>", text)
        text = re.sub(rf"\^{_SCRIPT}", r"<sup>\1\2</sup>", text)
    return text
