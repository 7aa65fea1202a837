"""Text and markup as LaTeX that pdflatex accepts with no extra package."""

import re
import unicodedata

from nlroot.io import markup
from nlroot.io.markup import GREEK

_SPECIAL = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # After a line break these would be read as its options.
    **{character: f"{{{character}}}" for character in "[]*"},
    **{letter: f"$\\{name}$" for name, letter in GREEK.items()},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\`{}",
    "–": "--", "—": "---", "−": "$-$", "×": r"$\times$", "√": r"$\surd$", "²": "$^2$", "³": "$^3$",
    "’": "'", "ß": r"\ss{}", "ø": r"\o{}", "£": r"\pounds{}", "€": "EUR",
    "±": r"$\pm$", "ϑ": r"$\vartheta$",
}  # fmt: skip
"""The LaTeX for each character that cannot stand for itself."""
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": r"\`",
    "\N{COMBINING ACUTE ACCENT}": r"\'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": r"\^",
    "\N{COMBINING TILDE}": r"\~",
    "\N{COMBINING DIAERESIS}": '\\"',
    "\N{COMBINING RING ABOVE}": r"\r",
    "\N{COMBINING CARON}": r"\v",
    "\N{COMBINING CEDILLA}": r"\c",
}


def escape(text: str) -> str:
    """Return LaTeX that prints the text as it is, on one line."""
    one_line = re.sub(r"\s+", " ", unicodedata.normalize("NFC", text))
    # Two hyphens, as in an option's name, would become a dash, so an empty group parts them.
    parts = re.split("(?<=-)(?=-)", one_line)
    return "{}".join(_escape_characters(part) for part in parts)


def typeset(text: str) -> str:
    """Return markup as LaTeX: its text is escaped, and its mathematics is kept."""
    return markup.render(text, escape, lambda formula: f"${formula}$")


def _escape_characters(text: str) -> str:
    return "".join(_escape_character(character) for character in text)


def _escape_character(character: str) -> str:
    """Return the LaTeX for one character, or its code point if pdflatex could not print it."""
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isascii() and character.isprintable():
        return character
    decomposed = unicodedata.normalize("NFD", character)
    if len(decomposed) == 2:
        letter = decomposed[0]
        accent = decomposed[1]
        if letter.isascii() and accent in _ACCENTS:
            return f"{_ACCENTS[accent]}{{{letter}}}"
    return f"(U+{ord(character):04X})"
