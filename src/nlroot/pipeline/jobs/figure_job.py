"""Computing a figure's numbers and drawing them."""

from pathlib import Path

import pandas as pd

from nlroot.io.markup import literal
from nlroot.pipeline import paths
from nlroot.pipeline.jobs.exhibit_job import ExhibitJob
from nlroot.replication.exhibits.cells import READINGS
from nlroot.replication.exhibits.declarations import Figure
from nlroot.replication.exhibits.departures import departure_notes
from nlroot.support.csv_files import write_csv


class FigureJob(ExhibitJob[Figure]):
    """Makes one figure."""

    def table_files(self) -> dict[str, str]:
        """Return the files of the tables that the figure is drawn from, by their names."""
        return {table: paths.table_csv(self.paper, table) for table in self.exhibit.tables}

    def work(self, pdf: str, png: str, csv: str, record: str) -> None:
        """Write the figure in both formats, its numbers and its provenance."""
        # Imported late, so that planning a run does not wait a second for Matplotlib.
        from nlroot.replication.report.drawing import save_figure

        computed = self.compute()
        notes = self.notes(computed)
        for reading in READINGS:
            notes += map(literal, departure_notes(self.exhibit.departures, reading))
        numbers = computed.numbers
        save_figure(self.exhibit, numbers, " ".join(notes), [Path(pdf), Path(png)])
        if numbers is None:
            numbers = pd.DataFrame(columns=["value"])
        write_csv(Path(csv), list(numbers.columns), numbers.to_dict("records"))
        self.write_record(Path(record), notes, computed)
