"""From a configuration to the jobs of a run. The rules only look things up here."""

import re
import time
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Source, read_sources
from nlroot.errors import ConfigError
from nlroot.fingerprint import source_hash
from nlroot.montecarlo.experiment import Experiment
from nlroot.pipeline import paths
from nlroot.pipeline.closing import closing_lines
from nlroot.pipeline.config import load_config
from nlroot.pipeline.folder.creation import require_workflow
from nlroot.pipeline.groups import TITLES, all_exhibits, declare_groups, experiments_of, priorities
from nlroot.pipeline.jobs.application_job import ApplicationJob
from nlroot.pipeline.jobs.comparison_job import ComparisonJob
from nlroot.pipeline.jobs.figure_job import FigureJob
from nlroot.pipeline.jobs.pdf_job import PdfJob
from nlroot.pipeline.jobs.report_job import ReportJob
from nlroot.pipeline.jobs.run_outputs import RunOutputs
from nlroot.pipeline.jobs.table_job import TableJob
from nlroot.pipeline.stages import experiment_stages, has_application
from nlroot.pipeline.supply import Supply
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Table
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.catalogue import modules
from nlroot.support.locations import PROJECT

OutputsJob = TypeVar("OutputsJob", bound=RunOutputs)
"""The job of a report, in either of its forms."""


class Plan:
    """The jobs that a configuration calls for, in the workflow's folder.

    Planning opens no connection. The rules in users' folders call the public methods, so their
    names and arguments must stay, even `dry`, which has no effect. The first two releases have no
    `application_rule`, so there a table or figure runs its own application.
    """

    def __init__(
        self, given: Mapping[str, Any], dry: bool = False, *, application_rule: bool = False
    ) -> None:
        require_workflow()
        self.config = load_config(given, PROJECT / paths.SCHEMA)
        self._application_rule = application_rule
        self._started = time.time()

        # A folder from an earlier `nlroot init` does not list the sources added since.
        self.sources = read_sources(PROJECT / paths.SOURCES) | read_sources(paths.SOURCES)
        self.fetcher = Supply(self.sources, Fetcher(self.config.data_mirror, self.config.offline))

        self.declared, self.selected = declare_groups(self.config)
        self._refuse_oversized_experiments()
        self._jobs: dict[tuple[str, str, type], Any] = {}

    def targets(self) -> list[str]:
        """Return what a whole run asks for: the report, which leads to all the other outputs.

        While the report is up to date, Snakemake would not remake one of those that was deleted.
        So these are asked for too.
        """
        targets = list(paths.REPORT.values())
        if Path(paths.REPORT["html"]).exists():
            others = [*self.report_job().files(), paths.SCORECARD.as_posix()]
            targets += [file for file in others if not Path(file).exists()]
        return targets

    def source(self, file: str) -> Source:
        """Return the source of this name."""
        if file not in self.sources:
            raise ConfigError(f"{paths.SOURCES.as_posix()} lists no file {file}")
        return self.sources[file]

    def experiment(self, identity: str) -> Experiment:
        """Return the experiment whose identity stands in a chunk's path."""
        if identity not in self._experiments:
            raise ConfigError(
                f"no experiment has the identity {identity}; if the code or the configuration was "
                "edited during the run, start it again"
            )
        return self._experiments[identity]

    def current_identities(self) -> set[str]:
        """Return the identities of all experiments, whether or not their papers are selected."""
        return set(self._experiments)

    def experiments_in(self, stage: str) -> str:
        """Return a regular expression for the names of the experiments of one stage."""
        stages = experiment_stages(all_exhibits(self.declared))
        names = [name for name, found in stages.items() if found is Stage(stage)]
        return "|".join(map(re.escape, names))

    def priority(self, name: str) -> int:
        """Return the priority of an experiment, by its identity, or of a paper's exhibits."""
        return self._priorities.get(name, 0)

    def application_job(self, kind: str, paper: str, name: str) -> ApplicationJob:
        """Return the job of the application behind one of a paper's "tables" or "figures"."""
        job = self._exhibit_job(paper, name, Table if kind == "tables" else Figure)
        # None of these changes a number, so an edit to them does not repeat the application.
        exhibit = replace(job.exhibit, caption="", note="", departures=())
        return ApplicationJob(
            paper, exhibit, job.seed, job.scale, job.sources, failed_downloads=job.failed_downloads
        )

    def table_job(self, paper: str, name: str) -> TableJob:
        """Return the job that computes and writes one table."""
        return self._exhibit_job(paper, name, Table)

    def figure_job(self, paper: str, name: str) -> FigureJob:
        """Return the job that computes and draws one figure."""
        return self._exhibit_job(paper, name, Figure)

    def comparison_job(self) -> ComparisonJob:
        """Return the job that compares the selected papers' tables with print."""
        tables = []
        for paper, exhibits in self.selected.items():
            for exhibit in exhibits:
                if isinstance(exhibit, Table) and exhibit.printed:
                    tables.append((paper, exhibit.name))
        return ComparisonJob(tuple(tables), self.config.scale)

    def report_job(self) -> ReportJob:
        """Return the job that judges the claims and writes the report."""
        return self._outputs_job(ReportJob)

    def pdf_job(self) -> PdfJob:
        """Return the job that typesets the report."""
        return self._outputs_job(PdfJob)

    book_job = pdf_job  # as the rules of the first two releases call it

    def closing(self, brief: bool = False) -> str:
        """Return the run's last lines."""
        asked_for: dict[str, list[Exhibit]] = {}
        for job in self._jobs.values():
            asked_for.setdefault(job.paper, []).append(job.exhibit)
        lines = closing_lines(
            asked_for,
            self.fetcher.missing(),
            scale=self.config.scale,
            started=self._started,
            brief=brief,
        )
        return "\n".join(lines)

    @cached_property
    def _priorities(self) -> dict[str, int]:
        return priorities(self.selected)

    @cached_property
    def _experiments(self) -> dict[str, Experiment]:
        return experiments_of(all_exhibits(self.declared))

    @cached_property
    def _judgements(self) -> str:
        """Hash the code of the selected papers' claims and findings."""
        names = []
        for paper in self.config.papers:
            names += modules(paper, "claims")
            names += modules(paper, "findings")
        return source_hash(names)

    def _refuse_oversized_experiments(self) -> None:
        """Cut each selected experiment into chunks, which raises if it exceeds the limits."""
        for exhibit in all_exhibits(self.selected):
            for experiment in exhibit.experiments:
                experiment.chunks(self.config.scale)

    def _outputs_job(self, job_class: type[OutputsJob]) -> OutputsJob:
        return job_class(
            exhibits=self.selected,
            titles=TITLES,
            seed=self.config.seed,
            scale=self.config.scale,
            judgements=self._judgements,
        )

    def _exhibit_job(self, paper: str, name: str, kind: type) -> Any:
        """Return the job of a table or figure. It is kept, since its hash takes time to compute."""
        if (paper, name, kind) not in self._jobs:
            exhibit = self._find(paper, name, kind)
            sources = self.fetcher.available(exhibit.sources)
            application = ""
            if self._application_rule and has_application(exhibit):
                application = paths.application(paper, exhibit)
            job_class = TableJob if kind is Table else FigureJob
            self._jobs[paper, name, kind] = job_class(
                paper=paper,
                exhibit=exhibit,
                seed=self.config.seed,
                scale=self.config.scale,
                sources=sources,
                failed_downloads=self.fetcher.failed_downloads(sources),
                application=application,
            )
        return self._jobs[paper, name, kind]

    def _find(self, paper: str, name: str, kind: type) -> Any:
        exhibits = self.declared.get(paper, [])
        known = {exhibit.name: exhibit for exhibit in exhibits if isinstance(exhibit, kind)}
        if name not in known:
            # If the paper is unknown too, it is the papers that are listed.
            allowed = ", ".join(known or self.declared)
            raise ConfigError(f"there is no {paper}/{name}; allowed: {allowed}")
        return known[name]
