"""All tables and figures typeset as one PDF."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from nlroot.errors import NlrootError
from nlroot.pipeline import paths
from nlroot.pipeline.jobs.run_outputs import RunOutputs
from nlroot.replication.report.pdf import report_source
from nlroot.support.files import atomic

# The end of pdflatex's output holds the error.
_SHOWN_CHARACTERS = 1500


class PdfJob(RunOutputs):
    """Typesets the report."""

    def work(self, pdf: str) -> None:
        """Run pdflatex in a scratch folder, and keep only the PDF."""
        if not shutil.which("pdflatex"):
            raise NlrootError(
                "the PDF needs pdflatex with booktabs; results/report.html needs neither"
            )
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch) / "report.tex"
            source.write_text(self._source(), encoding="utf-8")
            options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
            command = ["pdflatex", *options, "-output-directory", scratch, str(source)]
            done = subprocess.run(command, capture_output=True, text=True, errors="replace")
            if done.returncode:
                raise NlrootError(f"pdflatex failed:\n{done.stdout[-_SHOWN_CHARACTERS:]}")
            with atomic(Path(pdf)) as stream:
                stream.write(source.with_suffix(".pdf").read_bytes())

    def _source(self) -> str:
        parts = self.parts()
        return report_source(parts, paths.outputs, self.context(parts))
