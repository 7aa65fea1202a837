"""Computing a figure's numbers and drawing them."""

from pathlib import Path

import matplotlib
import pandas as pd

from nlroot.pipeline.exhibit_job import ExhibitJob
from nlroot.report import style
from nlroot.report.cells import Note
from nlroot.report.csv_files import write_csv
from nlroot.report.declarations import Figure


class FigureJob(ExhibitJob[Figure]):
    def run(self, pdf: str, png: str, csv: str, record: str) -> None:
        declared = self.exhibit
        with self.inputs() as inputs:
            results = list(declared.compute(inputs))
        numbers = pd.concat([r for r in results if not isinstance(r, Note)], ignore_index=True)
        found = (result.text for result in results if isinstance(result, Note))
        notes = list(dict.fromkeys(filter(None, [declared.note, *found])))
        with matplotlib.rc_context(style.STYLE):
            figure = declared.draw(numbers)
            style.add_note(figure, " ".join(notes))
            style.save(figure, Path(pdf))
            style.save(figure, Path(png))
        write_csv(Path(csv), list(numbers.columns), numbers.to_dict("records"))
        self.write_record(Path(record), notes)
