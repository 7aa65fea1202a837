"""Computing a figure's numbers and drawing them."""

from pathlib import Path

import matplotlib
import pandas as pd

from nlroot.pipeline.exhibit_job import ExhibitJob
from nlroot.report import style
from nlroot.report.csv_files import write_csv
from nlroot.report.declarations import Figure


class FigureJob(ExhibitJob[Figure]):
    def run(self, pdf: str, png: str, csv: str, record: str) -> None:
        pieces, notes = self.compute()
        numbers = (
            pd.concat(pieces, ignore_index=True) if pieces else pd.DataFrame(columns=["value"])
        )
        with matplotlib.rc_context(style.STYLE):
            figure = self.exhibit.draw(numbers) if pieces else style.no_data()
            style.add_note(figure, " ".join(notes))
            style.save(figure, Path(pdf))
            style.save(figure, Path(png))
        write_csv(Path(csv), list(numbers.columns), numbers.to_dict("records"))
        self.write_record(Path(record), notes)
