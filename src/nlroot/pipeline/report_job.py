"""The report on a whole run, with the claims, findings and departures behind it as CSV."""

from pathlib import Path

from nlroot.csv_files import write_csv
from nlroot.files import write_text
from nlroot.judging.claims import COLUMNS as CLAIM_COLUMNS
from nlroot.judging.findings import COLUMNS as FINDING_COLUMNS
from nlroot.judging.paper import DEPARTURE_COLUMNS
from nlroot.pipeline.whole_run import RunOutputs
from nlroot.report.documents import render


class ReportJob(RunOutputs):
    def work(self, html: str, markdown: str, claims: str, findings: str, departures: str) -> None:
        parts = self.parts()
        context, papers = self.context(parts), [part.judged for part in parts]
        write_csv(Path(claims), CLAIM_COLUMNS, (r for p in papers for r in p.claim_rows()))
        write_csv(Path(findings), FINDING_COLUMNS, (r for p in papers for r in p.finding_rows()))
        write_csv(
            Path(departures), DEPARTURE_COLUMNS, (r for p in papers for r in p.departure_rows())
        )
        write_text(Path(html), render("report.html", parts, **context))
        write_text(Path(markdown), render("scorecard.md", parts, **context))
