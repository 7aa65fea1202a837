"""Tables as LaTeX floats that need only the booktabs package."""

import re
from collections.abc import Sequence

from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import READINGS, Cell
from nlroot.replication.exhibits.departures import Departure, departure_notes
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report import paging
from nlroot.replication.report.arrangement import Arrangement, HeaderSpan, arrange

# The room kept for each character of a significance mark, in ems.
_MARK_ROOM = 0.4


def latex_table(
    cells: Sequence[Cell],
    layout: Layout,
    *,
    caption: str,
    label: str,
    notes: Sequence[str],
    departures: Sequence[Departure] = (),
) -> str:
    """Return a table as LaTeX, with a float for each reading.

    A reading continues in further floats where a page is too small. The caption and the notes are
    markup, and `label` is what a document refers to the table by.
    """
    if not cells:
        return _float(_caption(caption, label), ["No data on this run."], notes)
    floats = []
    for reading in READINGS:
        its_cells = [cell for cell in cells if cell.reading == reading]
        if not its_cells:
            continue
        if reading == "described":
            its_caption = caption
            its_label = label
            its_notes = list(notes)
        else:
            its_caption = f"{caption}: reconstructed reading"
            its_label = f"{label}-reconstructed"
            its_notes = ["Otherwise as described."]
        its_notes += [literal(note) for note in departure_notes(departures, reading)]
        its_notes += count_notes(its_cells)
        floats += _floats(its_cells, layout, its_caption, its_label, its_notes)
    return "% Needs \\usepackage{booktabs}.\n" + "\n".join(floats)


def count_notes(cells: Sequence[Cell]) -> list[str]:
    """Return the notes on how many replications stand behind these cells, and how many failed."""
    notes = []
    counts = sorted({cell.replications for cell in cells if cell.replications})
    if counts:
        listed = " or ".join(f"{count:,}" for count in counts)
        notes.append(f"{listed} replications.")
    failures = [cell.failed for cell in cells if cell.failed]
    if failures:
        notes.append(f"Up to {max(failures):,} of a cell's gave no value and are left out.")
    return notes


def _floats(
    cells: Sequence[Cell], layout: Layout, caption: str, label: str, notes: Sequence[str]
) -> list[str]:
    """Return a float for each page of one reading. The first has the label, the last the notes."""
    pages = paging.pages(arrange(cells, layout), layout)
    floats = []
    for number, page in enumerate(pages, start=1):
        heading = _caption(caption, label) if number == 1 else _continued_caption(caption)
        foot = notes if number == len(pages) else []
        floats.append(_float(heading, _tabular(page, layout), foot))
    return floats


def _caption(caption: str, label: str) -> str:
    return rf"\caption{{{typeset(caption)}}}\label{{{label}}}"


def _continued_caption(caption: str) -> str:
    """Return a caption that keeps the last table's number, and stays out of the list of tables."""
    return rf"\addtocounter{{table}}{{-1}}\caption[]{{{typeset(caption)} (continued)}}"


def _float(heading: str, body: list[str], notes: Sequence[str]) -> str:
    lines = [r"\begin{table}[!htbp]", r"\centering", heading, r"\smallskip", *body]
    if notes:
        text = typeset(" ".join(notes))
        lines.append(r"\par\smallskip")
        lines.append(rf"\parbox{{\linewidth}}{{\footnotesize\emph{{Note:}} {text}}}")
    lines.append(r"\end{table}")
    return "\n".join(lines) + "\n"


def _tabular(grid: Arrangement, layout: Layout) -> list[str]:
    size, padding = paging.type_size(grid, layout)
    alignments = "l" * len(grid.stub_headings) + "r" * grid.column_count
    return [
        rf"{size}\setlength{{\tabcolsep}}{{{padding:.1f}pt}}",
        rf"\begin{{tabular}}{{@{{}}{alignments}@{{}}}}",
        r"\toprule",
        *_header(grid),
        *_body(grid, layout),
        r"\bottomrule",
        r"\end{tabular}",
    ]


def _header(grid: Arrangement) -> list[str]:
    """Return the lines of headings. Those of the row levels stand in the last."""
    stub_count = len(grid.stub_headings)
    lines = []
    for spans in grid.header[:-1]:
        lines.append(_header_line([""] * stub_count, spans))
        lines.append(_rules_under(spans, first_column=stub_count + 1))
    lines.append(_header_line(grid.stub_headings, grid.header[-1]))
    return lines


def _header_line(stub_headings: Sequence[str], spans: Sequence[HeaderSpan]) -> str:
    entries = [typeset(text) for text in stub_headings]
    for span in spans:
        entries.append(rf"\multicolumn{{{span.width}}}{{c}}{{{typeset(span.text)}}}")
    return _line(entries)


def _rules_under(spans: Sequence[HeaderSpan], first_column: int) -> str:
    rules = []
    left = first_column
    for span in spans:
        right = left + span.width - 1
        rules.append(rf"\cmidrule(lr){{{left}-{right}}}")
        left = right + 1
    return " ".join(rules)


def _body(grid: Arrangement, layout: Layout) -> list[str]:
    full_width = len(grid.stub_headings) + grid.column_count
    longest_marks = [_longest_mark(grid.cells_in(column)) for column in range(grid.column_count)]
    lines = []
    for panel in grid.panels:
        lines.append(r"\midrule")
        if panel.title:
            lines.append(rf"\multicolumn{{{full_width}}}{{@{{}}l}}{{{typeset(panel.title)}}} \\")
        for row in panel.rows:
            if row.starts_group:
                lines.append(r"\addlinespace[2pt]")
            entries = [typeset(stub) for stub in row.stubs]
            for cell, longest_mark in zip(row.cells, longest_marks, strict=True):
                entries.append(_entry(cell, layout, longest_mark))
            lines.append(_line(entries))
    return lines


def _longest_mark(cells: Sequence[Cell]) -> int:
    return max((len(cell.mark) for cell in cells), default=0)


def _entry(cell: Cell | None, layout: Layout, longest_mark: int) -> str:
    """Return a cell's number and mark, with room for its column's longest mark so digits align."""
    if cell is None:
        return ""
    # An exponent such as e+05 becomes a power of ten.
    number = re.sub(r"e\+0?(\d+)", r"{\\cdot}10^{\1}", layout.number(cell))
    entry = f"${number}$" if number else "--"
    if longest_mark:
        room = _MARK_ROOM * longest_mark
        entry += rf"\makebox[{room:.1f}em][l]{{\textsuperscript{{{escape(cell.mark)}}}}}"
    return entry


def _line(entries: Sequence[str]) -> str:
    return " & ".join(entries) + r" \\"
