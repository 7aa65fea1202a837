"""The report on a whole run, with the claims, findings and departures behind it as CSV."""

from pathlib import Path

from nlroot.pipeline.run_outputs import RunOutputs
from nlroot.replication.judging.attribution import COLUMNS as FINDING_COLUMNS
from nlroot.replication.judging.claim_verdicts import COLUMNS as CLAIM_COLUMNS
from nlroot.replication.judging.paper import DEPARTURE_COLUMNS
from nlroot.replication.report.documents import render
from nlroot.support.csv_files import write_csv
from nlroot.support.files import write_text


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
