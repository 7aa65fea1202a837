"""Computing a figure's numbers and drawing them."""

from pathlib import Path

import matplotlib.figure
import pandas as pd

from nlroot.io import plot_style
from nlroot.io.markup import literal
from nlroot.pipeline import paths
from nlroot.pipeline.jobs.exhibit_job import ExhibitJob
from nlroot.replication.exhibits.cells import READINGS
from nlroot.replication.exhibits.declarations import Figure
from nlroot.replication.exhibits.departures import departure_notes
from nlroot.replication.exhibits.pictures import Chart, DotPlot
from nlroot.replication.report.charts import line_chart
from nlroot.replication.report.dot_plot import dot_plot
from nlroot.replication.report.heat_map import heat_map
from nlroot.support.csv_files import write_csv


class FigureJob(ExhibitJob[Figure]):
    """Makes one figure."""

    def table_files(self) -> dict[str, str]:
        """Return the files of the tables that the figure is drawn from, by their names."""
        return {table: paths.table_csv(self.paper, table) for table in self.exhibit.tables}

    def work(self, pdf: str, png: str, csv: str, record: str) -> None:
        """Write the figure in both formats, its numbers and its provenance."""
        computed = self.compute()
        notes = self.notes(computed)
        for reading in READINGS:
            notes += map(literal, departure_notes(self.exhibit.departures, reading))
        numbers = computed.numbers
        with plot_style.standard_style():
            figure = plot_style.no_data() if numbers is None else self._draw(numbers)
            plot_style.add_note(figure, " ".join(notes))
            plot_style.save(figure, Path(pdf))
            plot_style.save(figure, Path(png))
        if numbers is None:
            numbers = pd.DataFrame(columns=["value"])
        write_csv(Path(csv), list(numbers.columns), numbers.to_dict("records"))
        self.write_record(Path(record), notes, computed)

    def _draw(self, numbers: pd.DataFrame) -> matplotlib.figure.Figure:
        picture = self.exhibit.picture
        if callable(picture):
            picture, numbers = picture(numbers)
        if isinstance(picture, Chart):
            return line_chart(picture, numbers)
        if isinstance(picture, DotPlot):
            return dot_plot(picture, numbers)
        return heat_map(picture, numbers)
