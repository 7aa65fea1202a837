"""From a configuration to the jobs of a run. The rules only look things up here."""

import time
from collections.abc import Mapping
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from nlroot.csv_files import read_csv
from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Source, read_sources
from nlroot.errors import ConfigError
from nlroot.exhibits.declarations import Exhibit, Figure, Table
from nlroot.extensions import experiments, own_series, parity_today, robustness
from nlroot.fingerprint import source_hash
from nlroot.montecarlo.experiment import Experiment
from nlroot.papers.catalogue import PAPERS, exhibits, modules
from nlroot.pipeline import paths
from nlroot.pipeline.book_job import BookJob
from nlroot.pipeline.comparison_job import ComparisonJob
from nlroot.pipeline.config import load_config
from nlroot.pipeline.figure_job import FigureJob
from nlroot.pipeline.report_job import ReportJob
from nlroot.pipeline.supply import Courier, Supply
from nlroot.pipeline.table_job import TableJob
from nlroot.report.scorecard import claim_counts
from nlroot.shipped import PROJECT

TITLES = PAPERS | {"extensions": "Beyond the papers", "series": "Your own series"}


class Plan:
    def __init__(self, given: Mapping[str, Any], dry: bool = False) -> None:
        self.config = config = load_config(given, PROJECT / paths.SCHEMA)
        self._started = time.time()
        # A folder from an earlier `nlroot init` does not list the sources added since.
        self.sources = read_sources(PROJECT / paths.SOURCES) | read_sources(paths.SOURCES)
        self.fetcher = Courier(Fetcher(config.data_mirror, config.offline))
        self._supply = Supply(self.sources, self.fetcher.fetcher, dry)
        # Of all papers and extensions, so that any output can be asked for by its path.
        papers = {paper: exhibits(paper, sections) for paper, sections in config.sections.items()}
        extensions = {name: experiments.declare(name, s) for name, s in config.experiments.items()}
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

    def targets(self) -> list[str]:
        """The report's inputs are all the other outputs."""
        return [*self.report_job().files(), *paths.REPORT.values(), str(paths.SCORECARD)]

    def experiment(self, identity: str) -> Experiment:
        if identity not in self._experiments:
            raise ConfigError(f"no experiment of this configuration has the identity {identity}")
        return self._experiments[identity]

    def table_job(self, paper: str, name: str) -> TableJob:
        table = self._find(paper, name, Table)
        return TableJob(paper, table, self.config.seed, self.config.scale, self._available(table))

    def figure_job(self, paper: str, name: str) -> FigureJob:
        figure = self._find(paper, name, Figure)
        return FigureJob(
            paper, figure, self.config.seed, self.config.scale, self._available(figure)
        )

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

    def book_job(self) -> BookJob:
        return BookJob(
            self._selected, TITLES, self.config.seed, self.config.scale, self._judgements
        )

    def closing(self) -> str:
        """The run's last lines. A scorecard that an earlier run left behind is not shown."""
        lines = []
        if paths.SCORECARD.is_file() and paths.SCORECARD.stat().st_mtime >= self._started:
            summary = paths.SCORECARD.read_text(encoding="utf-8")
            lines.append(f"\n{summary}")
        claims = Path(paths.REPORT["claims"])
        if claims.is_file() and claims.stat().st_mtime >= self._started:
            if rows := read_csv(claims):
                lines.append(f"Claims:\n{claim_counts(rows)}\n")
            lines.append(f"The report is {paths.REPORT['html']}.")
        return "\n".join(lines + self._missing_data())

    def _missing_data(self) -> list[str]:
        missing = self._supply.missing()
        affected = [
            f"{paper}/{exhibit.name}"
            for paper, listed in self._selected.items()
            for exhibit in listed
            if missing.keys() & set(exhibit.sources)
        ]
        if not affected:
            return []
        return [
            "Missing data:",
            *(f"  {file}: {obstacle}" for file, obstacle in sorted(missing.items())),
            f"With a labelled fallback, or no data: {', '.join(dict.fromkeys(affected))}.",
            "To get the data, run again with a network and offline unset, or download the",
            f"addresses in {paths.SOURCES} into a folder and set NLROOT_DATA_MIRROR to it.",
            "Only what needs the data is then redone.",
        ]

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

    def _find(self, paper: str, name: str, kind: type) -> Any:
        known = {e.name: e for e in self._exhibits.get(paper, []) if isinstance(e, kind)}
        if name not in known:
            allowed = ", ".join(known or self._exhibits)
            raise ConfigError(f"there is no {paper}/{name}; allowed: {allowed}")
        return known[name]

    def _available(self, exhibit: Exhibit) -> tuple[Source, ...]:
        others = (f for listed in self._selected.values() for e in listed for f in e.sources)
        return self._supply.available(exhibit.sources, others)
