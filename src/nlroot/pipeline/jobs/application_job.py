"""Running the tests and fits behind a table or figure on real data."""

from pathlib import Path

from nlroot.pipeline.jobs.computed import write_computed
from nlroot.pipeline.jobs.exhibit_job import ExhibitJob
from nlroot.replication.exhibits.declarations import Exhibit


class ApplicationJob(ExhibitJob[Exhibit]):
    """Does one empirical application, so that a new caption or style need not repeat it."""

    def work(self, estimates: str) -> None:
        """Store the results, for the job that typesets or draws them."""
        write_computed(Path(estimates), self.compute())
