"""Computing a table's cells and writing them as CSV and LaTeX."""

from pathlib import Path

from nlroot.pipeline.jobs.exhibit_job import ExhibitJob
from nlroot.replication.exhibits.cells import Cell, place_of, write_cells
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.published import read_table
from nlroot.replication.report.latex import latex_table
from nlroot.support.files import write_text
from nlroot.support.printed_files import printed_file


class TableJob(ExhibitJob[Table]):
    """Makes one table."""

    def files(self) -> list[str]:
        """Return the inputs, with the printed table if its rows may stand in for missing data."""
        if not (self.exhibit.printed and self.exhibit.sources):
            return super().files()
        return [*super().files(), printed_file(self.paper, self.exhibit.name).as_posix()]

    def work(self, csv: str, tex: str, record: str) -> None:
        """Write the table's cells, its LaTeX and its provenance."""
        table = self.exhibit
        computed = self.compute()
        notes = self.notes(computed)
        cells = list(computed.cells)
        if computed.missing and table.printed:
            cells += self._cells_without_data(cells, computed.missing)
        write_cells(Path(csv), cells)
        label = f"tab:{self.paper}-{table.name}"
        typeset = latex_table(
            cells,
            table.layout,
            caption=table.caption,
            label=label,
            notes=notes,
            departures=table.departures,
        )
        write_text(Path(tex), typeset)
        self.write_record(Path(record), notes, computed)

    def _cells_without_data(self, cells: list[Cell], reason: str) -> list[Cell]:
        """Return an empty cell, with the reason, for each printed one that was not computed."""
        computed = {place_of(cell.keys) for cell in cells if cell.reading == "described"}
        return [
            Cell(printed.keys, basis="no_data", note=reason)
            for printed in read_table(printed_file(self.paper, self.exhibit.name))
            if place_of(printed.keys) not in computed
        ]
