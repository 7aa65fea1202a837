"""A configuration's tables and figures in groups: each paper, the extensions, users' series."""

from collections.abc import Iterable, Iterator, Mapping

from nlroot.montecarlo.experiment import Experiment
from nlroot.pipeline.config import Config
from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.extensions import (
    convergence,
    experiments,
    own_series,
    parity_today,
    robustness,
)
from nlroot.replication.extensions.own_experiment import OwnExperiment
from nlroot.replication.papers import catalogue

Groups = Mapping[str, list[Exhibit]]
"""Tables and figures, by the name of the folder of results to which they go."""

TITLES = catalogue.PAPERS | {"extensions": "Beyond the papers", "series": "Your own series"}
"""The heading of each group in the report."""


def declare_groups(config: Config) -> tuple[Groups, Groups]:
    """Return all that can be asked for by its path, and the part that the configuration selects."""
    papers = {
        paper: catalogue.exhibits(paper, sections) for paper, sections in config.sections.items()
    }
    extensions = _extensions(config)
    extensions.setdefault("convergence", convergence.declare(papers))
    series: list[Exhibit] = []
    for settings in config.series:
        series += own_series.declare(settings)

    declared = dict(papers)
    declared["extensions"] = list(all_exhibits(extensions))
    declared["series"] = series

    selected = {paper: papers[paper] for paper in config.papers}
    selected["extensions"] = []
    for name in config.extensions:
        selected["extensions"] += extensions[name]
    selected["series"] = series
    return declared, {group: exhibits for group, exhibits in selected.items() if exhibits}


def all_exhibits(groups: Groups) -> Iterator[Exhibit]:
    """Yield the tables and figures of all these groups."""
    for exhibits in groups.values():
        yield from exhibits


def experiments_of(exhibits: Iterable[Exhibit]) -> dict[str, Experiment]:
    """Return the experiments behind these tables and figures, by their identity."""
    found = {}
    for exhibit in exhibits:
        for experiment in exhibit.experiments:
            found[experiment.identity] = experiment
    return found


def priorities(groups: Groups) -> dict[str, int]:
    """Rank each experiment's identity, and each group's name, so that the highest runs first.

    The papers finish one by one, the cheapest first, and the other groups follow. A group's tables
    and figures rank above its experiments, so that each appears as soon as it can. Before them
    all come the experiments that call a user's function, so that a fault in it is told at once.
    """
    by_group = {group: experiments_of(exhibits) for group, exhibits in groups.items()}

    def standing(group: str) -> tuple[bool, float]:
        seconds = sum(_seconds(experiment) for experiment in by_group[group].values())
        return group in catalogue.PAPERS, -seconds

    last_to_first = []
    for group in sorted(by_group, key=standing):
        dearest_first = sorted(by_group[group].values(), key=_seconds, reverse=True)
        last_to_first += [experiment.identity for experiment in dearest_first]
        last_to_first.append(group)

    everything = experiments_of(all_exhibits(groups)).values()
    for experiment in sorted(everything, key=_seconds, reverse=True):
        if isinstance(experiment, OwnExperiment):
            last_to_first.remove(experiment.identity)
            last_to_first.append(experiment.identity)
    return {name: rank for rank, name in enumerate(last_to_first, start=1)}


def _seconds(experiment: Experiment) -> float:
    return experiment.seconds * experiment.replications


def _extensions(config: Config) -> dict[str, list[Exhibit]]:
    """Return the tables and figures of each extension. A user's experiment keeps its name."""
    extensions = {}
    for name, settings in config.experiments.items():
        # One experiment's further tables give way to another experiment of the same name.
        taken = config.experiments.keys() - {name}
        declared = experiments.declare(name, settings)
        extensions[name] = [exhibit for exhibit in declared if exhibit.name not in taken]
    extensions["ppp"] = parity_today.EXHIBITS
    extensions.setdefault("ppp_current", parity_today.current(config.offline))
    extensions.setdefault("robustness", robustness.EXHIBITS)
    return extensions
