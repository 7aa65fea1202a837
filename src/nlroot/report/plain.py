"""Tables for a terminal."""

from collections.abc import Sequence


def printable(text: str) -> str:
    """Control characters from a file must not reach the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def plain_table(lines: Sequence[Sequence[str]], alignment: str) -> str:
    """`alignment` has < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    columns = list(zip(alignment, widths, strict=True))
    rows = (
        "  ".join(
            f"{text:{side}{width}}" for text, (side, width) in zip(line, columns, strict=True)
        )
        for line in lines
    )
    return printable("\n".join(row.rstrip() for row in rows))
