"""The files that each named target asks for: a paper, a stage, or all tables or figures."""

import sys
from collections.abc import Callable
from pathlib import Path

from nlroot.pipeline import paths
from nlroot.pipeline.groups import Groups, all_exhibits
from nlroot.pipeline.plan import Plan
from nlroot.pipeline.supply import is_placeholder
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Table, stage_of
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.catalogue import PAPERS
from nlroot.support.files import write_text


class Targets:
    """Lists the outputs of a part of the study. Only a paper's target goes beyond the selection."""

    papers = tuple(PAPERS)

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def paper(self, name: str) -> list[str]:
        """Return a paper's tables and figures, whether or not the configuration selects it."""
        return _outputs({name: self._plan.declared[name]}, lambda exhibit: True)

    def data(self) -> list[str]:
        """Return the source files that the run needs, apart from those that it cannot have."""
        sources = self._plan.fetcher.available(self._needed_sources())
        return [(paths.DOWNLOADS / source.file).as_posix() for source in sources]

    def count_data(self, log: str) -> None:
        """Say how many of the source files were fetched. The run's last lines name the others."""
        fetched = [file for file in self.data() if not is_placeholder(Path(file))]
        count = (
            f"{len(fetched)} of the {len(self._needed_sources())} source files are in "
            f"{paths.DOWNLOADS.as_posix()}.\n"
        )
        write_text(Path(log), count)
        sys.stderr.write(count)

    def stage(self, name: str) -> list[str]:
        """Return the tables and figures of one stage."""
        return _outputs(self._plan.selected, lambda exhibit: stage_of(exhibit) is Stage(name))

    def tables(self) -> list[str]:
        """Return every table."""
        return _outputs(self._plan.selected, lambda exhibit: isinstance(exhibit, Table))

    def figures(self) -> list[str]:
        """Return every figure."""
        return _outputs(self._plan.selected, lambda exhibit: isinstance(exhibit, Figure))

    def _needed_sources(self) -> list[str]:
        files: list[str] = []
        for exhibit in all_exhibits(self._plan.selected):
            files += exhibit.sources
        return list(dict.fromkeys(files))


def _outputs(groups: Groups, is_wanted: Callable[[Exhibit], bool]) -> list[str]:
    files: list[str] = []
    for group, exhibits in groups.items():
        for exhibit in exhibits:
            if is_wanted(exhibit):
                files += paths.outputs(group, exhibit).values()
    return files
