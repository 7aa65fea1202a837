"""`make size` writes docs/size.md with this. Naming sections prints only those."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor

import intervals
import model_choice
import rejections
from page_parts import paragraph

_SECTIONS: list[Callable[[], Iterator[str]]] = [
    rejections.gaussian,
    rejections.warnings,
    rejections.remedies,
    rejections.procedures,
    rejections.model_tests,
    rejections.monitor,
    intervals.parameters,
    intervals.half_lives,
    model_choice.selection,
    model_choice.forecasts,
]
_INTRODUCTION = (
    "How often a true null is rejected at 5%, and how often intervals cover, in per cent. "
    "`make size` writes this page."
)


def text(section: Callable[[], Iterator[str]]) -> str:
    """Run one section, and return its text."""
    return "\n\n".join(section())


if __name__ == "__main__":
    chosen = [section for section in _SECTIONS if section.__name__ in sys.argv] or _SECTIONS
    with ProcessPoolExecutor() as pool:
        parts = ["# Size and coverage", paragraph(_INTRODUCTION), *pool.map(text, chosen)]
    print("\n\n".join(parts))
