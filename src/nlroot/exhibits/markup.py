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
