"""Tables for a terminal."""

from collections.abc import Sequence

from tabulate import DataRow, TableFormat, tabulate

_ROW = DataRow(begin="", sep="  ", end="")
_WITHOUT_RULES = TableFormat(
    lineabove=None,
    linebelowheader=None,
    linebetweenrows=None,
    linebelow=None,
    headerrow=_ROW,
    datarow=_ROW,
    padding=0,
    with_header_hide=None,
)


def printable(text: str) -> str:
    """Return the text with escapes for its control characters, which must not reach a terminal."""
    shown = []
    for character in text:
        if character.isprintable() or character == "\n":
            shown.append(character)
        else:
            shown.append(character.encode("unicode_escape").decode("ascii"))
    return "".join(shown)


def plain_table(lines: Sequence[Sequence[str]], alignment: str) -> str:
    """Return the lines as columns, two blanks apart. `alignment` has < or > for each column."""
    sides = {"<": "left", ">": "right"}
    return tabulate(
        [list(map(printable, line)) for line in lines],
        tablefmt=_WITHOUT_RULES,
        colalign=[sides[side] for side in alignment],
        disable_numparse=True,
        preserve_whitespace=True,
    )
