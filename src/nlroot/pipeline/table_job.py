"""Computing a table's cells and writing them as CSV and LaTeX."""

from pathlib import Path

from nlroot.files import write_text
from nlroot.pipeline.exhibit_job import ExhibitJob
from nlroot.report.cells import Cell, Note, write_cells
from nlroot.report.declarations import Table
from nlroot.report.latex import latex_table


class TableJob(ExhibitJob[Table]):
    def run(self, csv: str, tex: str, record: str) -> None:
        table = self.exhibit
        with self.inputs() as inputs:
            results = list(table.compute(inputs))
        cells = [result for result in results if isinstance(result, Cell)]
        found = (result.text for result in results if isinstance(result, Note))
        notes = list(dict.fromkeys(filter(None, [table.note, *found])))
        write_cells(Path(csv), cells)
        label = f"tab:{self.paper}-{table.name}"
        write_text(Path(tex), latex_table(cells, table.layout, table.caption, label, notes))
        self.write_record(Path(record), notes)
