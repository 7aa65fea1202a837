"""From a configuration to the jobs of a run. The rules only look things up here."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Any

from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Source, read_sources
from nlroot.errors import ConfigError
from nlroot.montecarlo.experiment import Experiment
from nlroot.papers.catalogue import exhibits
from nlroot.pipeline import paths
from nlroot.pipeline.comparison_job import ComparisonJob
from nlroot.pipeline.config import load_config
from nlroot.pipeline.figure_job import FigureJob
from nlroot.pipeline.table_job import TableJob
from nlroot.report.declarations import Exhibit, Figure, Table


class Plan:
    def __init__(self, given: Mapping[str, Any]) -> None:
        self.config = config = load_config(given, paths.SCHEMA)
        self.sources = read_sources(paths.SOURCES)
        self.fetcher = Fetcher(config.data_mirror, config.offline)
        # Of all papers, so that any output can be asked for by its path.
        self._exhibits = {
            (paper, exhibit.name): exhibit
            for paper, sections in config.sections.items()
            for exhibit in exhibits(paper, sections)
        }
        self._selected = {key: e for key, e in self._exhibits.items() if key[0] in config.papers}
        self._obstacles: dict[str, str | None] = {}

    def targets(self) -> list[str]:
        files = [str(paths.COMPARISON), str(paths.SCORECARD)]
        for (paper, name), exhibit in self._selected.items():
            patterns = paths.TABLE if isinstance(exhibit, Table) else paths.FIGURE
            files += [p.format(paper=paper, table=name, figure=name) for p in patterns.values()]
        return files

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
        tables = tuple(key for key, e in self._selected.items() if isinstance(e, Table))
        return ComparisonJob(tables, self.config.scale)

    def missing_data(self) -> str:
        """What this run could not have, and how to get it; empty if nothing is missing."""
        missing = {file: obstacle for file, obstacle in self._obstacles.items() if obstacle}
        affected = [
            f"{paper}/{name}"
            for (paper, name), exhibit in self._selected.items()
            if missing.keys() & set(exhibit.sources)
        ]
        if not affected:
            return ""
        return "\n".join(
            [
                "Missing data:",
                *(f"  {file}: {obstacle}" for file, obstacle in sorted(missing.items())),
                f"These use a labelled fallback, or have no data: {', '.join(affected)}.",
                "To get the data, run again with a network and offline unset, or download the",
                f"addresses in {paths.SOURCES} into a folder and set NLROOT_DATA_MIRROR to it.",
                "Only what needs the data is then redone.",
            ]
        )

    @cached_property
    def _experiments(self) -> dict[str, Experiment]:
        return {e.identity: e for exhibit in self._exhibits.values() for e in exhibit.experiments}

    def _find(self, paper: str, name: str, kind: type) -> Any:
        if not isinstance(self._exhibits.get((paper, name)), kind):
            known = [
                n for (p, n), e in self._exhibits.items() if p == paper and isinstance(e, kind)
            ]
            raise ConfigError(f"{paper} has no {name}; allowed: {', '.join(known)}")
        return self._exhibits[paper, name]

    def _available(self, exhibit: Exhibit) -> tuple[Source, ...]:
        """The sources that are kept or can be fetched.

        Deciding this while planning makes them ordinary inputs: when one more becomes available,
        Snakemake reruns just the jobs that use it.
        """
        unknown = [file for file in exhibit.sources if file not in self._obstacles]
        if unknown:
            with ThreadPoolExecutor(len(unknown)) as pool:
                self._obstacles.update(zip(unknown, pool.map(self._obstacle, unknown), strict=True))
        return tuple(self.sources[file] for file in exhibit.sources if not self._obstacles[file])

    def _obstacle(self, file: str) -> str | None:
        kept = (paths.DOWNLOADS / file).is_file()
        return None if kept else self.fetcher.obstacle(self.sources[file])
