"""Tables as LaTeX floats that need only the booktabs package."""

import re
from collections.abc import Iterator, Sequence

from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import READINGS, Cell
from nlroot.replication.exhibits.departures import Departure, departure_notes
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report import paging
from nlroot.replication.report.arrangement import Arrangement, arrange


def latex_table(
    cells: Sequence[Cell],
    layout: Layout,
    caption: str,
    label: str,
    notes: Sequence[str],
    departures: Sequence[Departure] = (),
) -> str:
    """A float for each reading, continued in further floats where a page is too short."""
    if not cells:
        heading = rf"\caption{{{typeset(caption)}}}\label{{{label}}}"
        return _float(heading, ["No data on this run."], notes)
    floats = []
    for reading in READINGS:
        chosen = [cell for cell in cells if cell.reading == reading]
        if not chosen:
            continue
        title, tag, foot = caption, label, list(notes)
        if reading == "reconstructed":
            title, tag = f"{caption}: reconstructed reading", f"{label}-reconstructed"
            foot = ["Otherwise as described."]
        foot += [*map(literal, departure_notes(departures, reading)), *count_notes(chosen)]
        pages = paging.pages(arrange(chosen, layout), layout)
        for number, page in enumerate(pages, start=1):
            heading = rf"\caption{{{typeset(title)}}}\label{{{tag}}}"
            if number > 1:
                heading = rf"\addtocounter{{table}}{{-1}}\caption[]{{{typeset(title)} (continued)}}"
            body = _tabular(page, layout)
            floats.append(_float(heading, body, foot if number == len(pages) else []))
    return "% Needs \\usepackage{booktabs}.\n" + "\n".join(floats)


def count_notes(cells: Sequence[Cell]) -> list[str]:
    counts = sorted({cell.replications for cell in cells if cell.replications})
    notes = [f"{' or '.join(f'{count:,}' for count in counts)} replications."] if counts else []
    if failed := max(cell.failed or 0 for cell in cells):
        notes.append(f"Up to {failed:,} of a cell's gave no value and are left out.")
    return notes


def _float(heading: str, body: list[str], notes: Sequence[str]) -> str:
    lines = [r"\begin{table}[!htbp]", r"\centering", heading, r"\smallskip", *body]
    if notes:
        text = typeset(" ".join(notes))
        lines += [
            r"\par\smallskip",
            rf"\parbox{{\linewidth}}{{\footnotesize\emph{{Note:}} {text}}}",
        ]
    return "\n".join([*lines, r"\end{table}", ""])


def _tabular(grid: Arrangement, layout: Layout) -> list[str]:
    stubs, columns = len(grid.stub_headings), len(grid.header[-1])
    lines = [rf"\begin{{tabular}}{{@{{}}{'l' * stubs}{'r' * columns}@{{}}}}", r"\toprule"]
    lines += _header(grid)
    marks = [
        max((len(cell.mark) for _, rows in grid.panels for row in rows if (cell := row.cells[i])),
            default=0)
        for i in range(columns)
    ]  # fmt: skip
    for title, rows in grid.panels:
        lines.append(r"\midrule")
        if title:
            lines.append(rf"\multicolumn{{{stubs + columns}}}{{@{{}}l}}{{{typeset(title)}}} \\")
        for row in rows:
            numbers = [_entry(c, layout, room) for c, room in zip(row.cells, marks, strict=True)]
            lines += [r"\addlinespace[2pt]"] if row.starts_group else []
            lines.append(" & ".join([*map(typeset, row.stubs), *numbers]) + r" \\")
    size, gap = paging.type_size(grid, layout)
    return [
        rf"{size}\setlength{{\tabcolsep}}{{{gap:.1f}pt}}",
        *lines,
        r"\bottomrule",
        r"\end{tabular}",
    ]


def _header(grid: Arrangement) -> Iterator[str]:
    for spans in grid.header:
        last = spans is grid.header[-1]
        stubs = [typeset(text) if last else "" for text in grid.stub_headings]
        labels = [rf"\multicolumn{{{span}}}{{c}}{{{typeset(text)}}}" for text, span in spans]
        yield " & ".join(stubs + labels) + r" \\"
        if not last:
            rules, first = [], len(stubs) + 1
            for _, span in spans:
                rules.append(rf"\cmidrule(lr){{{first}-{first + span - 1}}}")
                first += span
            yield " ".join(rules)


def _entry(cell: Cell | None, layout: Layout, room: int) -> str:
    """`room` is the longest significance mark in the column, kept free so that digits align."""
    if cell is None:
        return ""
    number = re.sub(r"e\+0?(\d+)", r"{\\cdot}10^{\1}", layout.number(cell))
    entry = f"${number}$" if number else "--"
    if room:
        entry += rf"\makebox[{0.4 * room:.1f}em][l]{{\textsuperscript{{{escape(cell.mark)}}}}}"
    return entry
