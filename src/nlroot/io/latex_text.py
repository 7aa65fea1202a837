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
}  # fmt: skip
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))


def escape(text: str) -> str:
    plain = re.sub(r"\s+", " ", unicodedata.normalize("NFC", text))
    # Two hyphens, as in an option's name, would become a dash.
    return "{}".join("".join(map(_character, part)) for part in re.split("(?<=-)(?=-)", plain))


def typeset(text: str) -> str:
    return markup.render(text, escape, "${}$".format)


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if " " <= character <= "~":
        return character
    base, *accents = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return f"(U+{ord(character):04X})"
