"""The words by which a table or figure is named."""

import re

_KINDS = {
    "table": "Table",
    "figure": "Figure",
    "text": "Section",
    "footnote": "Footnote",
    "theorem": "Theorem",
    "proposition": "Proposition",
    "corollary": "Corollary",
}
# A numbered exhibit's name, such as table2_10, figureC1 or table7_own.
_NUMBERED = re.compile(
    rf"(?P<kind>{'|'.join(_KINDS)})"
    r"(?P<number>[\dC]+(?:_\d+)*)"
    r"(?:_(?P<variant>[a-z]\w*))?"
)
# The words for an unnumbered exhibit, or for a variant of a numbered one.
_WORDS = {
    "own": "our estimates",
    "to_2000": "all samples to 2000",
    "errors": "standard errors",
    "size": "size of its test",
    "size_adjusted": "size-adjusted",
    "gain": "gain in power",
    "boundaries": "The boundaries' scales",
    "critical_values": "Further critical values",
    "contest": "The contest",
    "contest_curves": "The contest's power curves",
    "contest_critical_values": "The contest's critical values",
    "convergence": "Convergence to the printed limits",
    "symmetric_limit": "The symmetric limit",
    "identification": "The precision of the speed",
    "linearity_size": "The size of the linearity test",
    "ppp": "Purchasing power parity",
    "ppp_current": "Purchasing power parity on current data",
    "robustness": "The printed rejections under further checks",
}


def exhibit_title(name: str) -> str:
    """Return an exhibit's title, such as "Table 2.10" for `table2_10`. A user's names stay."""
    numbered = _NUMBERED.fullmatch(name)
    if numbered is None:
        return _WORDS.get(name, name)
    kind = _KINDS[numbered["kind"]]
    number = numbered["number"].replace("_", ".")
    variant = numbered["variant"]
    if variant is None:
        return f"{kind} {number}"
    words = _WORDS.get(variant, variant.replace("_", " "))
    return f"{kind} {number} ({words})"
