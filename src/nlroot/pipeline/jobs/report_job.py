"""The report on a whole run, with the claims, findings and departures behind it as CSV."""

from collections.abc import Mapping
from pathlib import Path

from nlroot.pipeline.jobs.run_outputs import RunOutputs
from nlroot.replication.judging.attribution import COLUMNS as FINDING_COLUMNS
from nlroot.replication.judging.claim_verdicts import COLUMNS as CLAIM_COLUMNS
from nlroot.replication.judging.paper import DEPARTURE_COLUMNS
from nlroot.replication.report.documents import render
from nlroot.support.csv_files import write_csv
from nlroot.support.files import write_text


class ReportJob(RunOutputs):
    """Makes the report."""

    def work(self, html: str, markdown: str, claims: str, findings: str, departures: str) -> None:
        """Write the report and the scorecard, and the three CSV files behind them."""
        parts = self.parts()
        claim_rows: list[Mapping[str, object]] = []
        finding_rows: list[Mapping[str, object]] = []
        departure_rows: list[Mapping[str, object]] = []
        for part in parts:
            claim_rows += part.judged.claim_rows()
            finding_rows += part.judged.finding_rows()
            departure_rows += part.judged.departure_rows()
        write_csv(Path(claims), CLAIM_COLUMNS, claim_rows)
        write_csv(Path(findings), FINDING_COLUMNS, finding_rows)
        write_csv(Path(departures), DEPARTURE_COLUMNS, departure_rows)

        context = self.context(parts)
        write_text(Path(html), render("report.html", parts, **context))
        write_text(Path(markdown), render("scorecard.md", parts, **context))
