"""Tables for a terminal."""

from collections.abc import Sequence

from tabulate import DataRow, TableFormat, tabulate

_ROW = DataRow("", "  ", "")
_BARE = TableFormat(None, None, None, None, _ROW, _ROW, 0, None)


def printable(text: str) -> str:
    """Control characters from a file must not reach the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def plain_table(lines: Sequence[Sequence[str]], alignment: str) -> str:
    """`alignment` has < or > for each column."""
    return tabulate(
        [list(map(printable, line)) for line in lines],
        tablefmt=_BARE,
        colalign=["left" if side == "<" else "right" for side in alignment],
        disable_numparse=True,
        preserve_whitespace=True,
    )
