"""From a configuration to the jobs of a run. The rules only look things up here."""

import time
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Source, read_sources
from nlroot.errors import ConfigError
from nlroot.fingerprint import source_hash
from nlroot.montecarlo.experiment import Experiment
from nlroot.pipeline import paths
from nlroot.pipeline.comparison_job import ComparisonJob
from nlroot.pipeline.config import load_config
from nlroot.pipeline.figure_job import FigureJob
from nlroot.pipeline.folder import require_workflow, upgrade_advice
from nlroot.pipeline.pdf_job import PdfJob
from nlroot.pipeline.report_job import ReportJob
from nlroot.pipeline.supply import Supply
from nlroot.pipeline.table_job import TableJob
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Table
from nlroot.replication.extensions import experiments, own_series, parity_today, robustness
from nlroot.replication.papers.catalogue import PAPERS, exhibits, modules
from nlroot.replication.report.scorecard import claim_counts, scale_statement
from nlroot.support.csv_files import read_csv
from nlroot.support.locations import PROJECT
from nlroot.support.wording import listed

TITLES = PAPERS | {"extensions": "Beyond the papers", "series": "Your own series"}


class Plan:
    def __init__(self, given: Mapping[str, Any], dry: bool = False) -> None:
        require_workflow()
        self.config = config = load_config(given, PROJECT / paths.SCHEMA)
        self._started = time.time()
        # A folder from an earlier `nlroot init` does not list the sources added since.
        self.sources = read_sources(PROJECT / paths.SOURCES) | read_sources(paths.SOURCES)
        self._supply = Supply(self.sources, Fetcher(config.data_mirror, config.offline), dry)
        self.fetcher = self._supply.courier
        # Of all papers and extensions, so that any output can be asked for by its path.
        papers = {paper: exhibits(paper, sections) for paper, sections in config.sections.items()}
        extensions = {name: experiments.declare(name, s) for name, s in config.experiments.items()}
        for name, declared in extensions.items():  # an experiment may be named as another's table
            declared[:] = [e for e in declared if e.name == name or e.name not in extensions]
        extensions["ppp"] = parity_today.EXHIBITS
        extensions.setdefault("ppp_current", parity_today.current(config.offline))
        extensions.setdefault("robustness", robustness.EXHIBITS)  # an experiment may have the name
        own = [exhibit for settings in config.series for exhibit in own_series.declare(settings)]
        self._exhibits = papers | {"extensions": list(chain(*extensions.values())), "series": own}
        selected = {paper: papers[paper] for paper in config.papers} | {
            "extensions": [exhibit for name in config.extensions for exhibit in extensions[name]],
            "series": own,
        }
        self._selected = {group: listed for group, listed in selected.items() if listed}
        for exhibit in chain(*self._selected.values()):
            for experiment in exhibit.experiments:
                experiment.chunks(config.scale)  # refuses what is too large
        self._jobs: dict[tuple[str, str, type], Any] = {}

    def targets(self) -> list[str]:
        """The report's inputs are all the other outputs."""
        return [*self.report_job().files(), *paths.REPORT.values(), paths.SCORECARD.as_posix()]

    def experiment(self, identity: str) -> Experiment:
        if identity not in self._experiments:
            raise ConfigError(
                f"no experiment has the identity {identity}; if the code or the configuration was "
                "edited during the run, start it again"
            )
        return self._experiments[identity]

    def table_job(self, paper: str, name: str) -> TableJob:
        return self._job(paper, name, Table, TableJob)

    def figure_job(self, paper: str, name: str) -> FigureJob:
        return self._job(paper, name, Figure, FigureJob)

    def urgency(self, name: str) -> int:
        """Of an experiment's identity, or of a paper's tables. Cheap papers come first."""
        return self._ranks.get(name, 0)

    def current_identities(self) -> set[str]:
        return set(self._experiments)

    def comparison_job(self) -> ComparisonJob:
        tables = (
            (paper, exhibit.name)
            for paper, listed in self._selected.items()
            for exhibit in listed
            if isinstance(exhibit, Table) and exhibit.printed
        )
        return ComparisonJob(tuple(tables), self.config.scale)

    def report_job(self) -> ReportJob:
        return ReportJob(
            self._selected, TITLES, self.config.seed, self.config.scale, self._judgements
        )

    def book_job(self) -> PdfJob:
        return PdfJob(self._selected, TITLES, self.config.seed, self.config.scale, self._judgements)

    def closing(self, brief: bool = False) -> str:
        """The run's last lines. What an earlier run left behind is not shown."""
        lines, claims = [], Path(paths.REPORT["claims"])
        if not brief and self._is_fresh(paths.SCORECARD):
            lines.append(f"\n{paths.SCORECARD.read_text(encoding='utf-8')}")
        if self._is_fresh(claims) and (rows := read_csv(claims)):
            lines.append(f"Claims:\n{claim_counts(rows)}\n")
            lines += [scale_statement(self.config.scale)] * (brief and self.config.scale < 1)
        lines += [*self._missing_data(brief), *upgrade_advice()]
        lines += [f"The report is {paths.REPORT['html']}."] * self._is_fresh(claims)
        return "\n".join(lines)

    def _is_fresh(self, path: Path) -> bool:
        return path.is_file() and path.stat().st_mtime >= self._started

    def _missing_data(self, brief: bool) -> list[str]:
        missing = self._supply.missing()
        affected = [
            f"{paper}/{exhibit.name}"
            for paper, chosen in self._selected.items()
            for exhibit in chosen
            if missing.keys() & set(exhibit.sources)
        ]
        if not affected:
            return []
        causes: dict[str, list[str]] = {}
        for file, obstacle in sorted(missing.items()):
            causes.setdefault(obstacle if brief else file, []).append(file)
        outputs = listed(dict.fromkeys(affected), 3 if brief else len(affected))
        return [
            "Missing data:",
            *(f"  {listed(files, 3)}: {missing[files[0]]}" for files in causes.values()),
            f"With a labelled fallback, or no data: {outputs}.",
            "To get the data, run again with a network and offline unset, or download the",
            f"addresses in {paths.SOURCES} into a folder and set NLROOT_DATA_MIRROR to it.",
            "Only what needs the data is then redone.",
        ]

    @cached_property
    def _ranks(self) -> dict[str, int]:
        def seconds(experiments: Iterable[Experiment]) -> float:
            return sum(e.seconds * e.replications for e in experiments)

        groups = {
            name: {e.identity: e for exhibit in chosen for e in exhibit.experiments}.values()
            for name, chosen in self._selected.items()
        }
        ordered = []
        for name in sorted(groups, key=lambda name: (name in PAPERS, -seconds(groups[name]))):
            ordered += [e.identity for e in sorted(groups[name], key=lambda e: -seconds([e]))]
            ordered.append(name)
        return {name: rank for rank, name in enumerate(ordered, start=1)}

    @cached_property
    def _judgements(self) -> str:
        kinds = ("claims", "findings")
        return source_hash(m for p in self.config.papers for k in kinds for m in modules(p, k))

    @cached_property
    def _experiments(self) -> dict[str, Experiment]:
        return {
            e.identity: e
            for exhibit in chain(*self._exhibits.values())
            for e in exhibit.experiments
        }

    def _job(self, paper: str, name: str, kind: type, job: type) -> Any:
        if (paper, name, kind) not in self._jobs:
            exhibit, config = self._find(paper, name, kind), self.config
            made = job(paper, exhibit, config.seed, config.scale, self._available(exhibit))
            self._jobs[paper, name, kind] = made
        return self._jobs[paper, name, kind]

    def _find(self, paper: str, name: str, kind: type) -> Any:
        known = {e.name: e for e in self._exhibits.get(paper, []) if isinstance(e, kind)}
        if name not in known:
            allowed = ", ".join(known or self._exhibits)
            raise ConfigError(f"there is no {paper}/{name}; allowed: {allowed}")
        return known[name]

    def _available(self, exhibit: Exhibit) -> tuple[Source, ...]:
        others = (f for listed in self._selected.values() for e in listed for f in e.sources)
        return self._supply.available(exhibit.sources, others)
