"""Computing a table or figure as the workflow would, in the test's own process."""

from contextlib import ExitStack

from checkout import ROOT

from nlroot.datasets.sources import Downloads
from nlroot.montecarlo.chunks import Simulation, write_chunk
from nlroot.pipeline import paths
from nlroot.pipeline.config import load_config
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.comparison import compare
from nlroot.replication.papers.catalogue import exhibits


def configure(**given):
    return load_config(given, ROOT / paths.SCHEMA)


def declared(paper, **sections):
    config = configure(**{paper: sections})
    return {exhibit.name: exhibit for exhibit in exhibits(paper, config.sections[paper])}


def simulated(experiment, folder, scale):
    """The path of one chunk that holds the whole experiment."""
    count = experiment.scaled(scale)
    path = folder / f"{experiment.identity}-{count}.npz"
    if not path.exists():
        write_chunk(path, experiment, 1, range(count))
    return path


def computed(exhibit, folder, scale=1, downloads=None):
    """What the workflow would compute for a table or figure."""
    with ExitStack() as files:
        simulations = {
            e.name: Simulation(e, [simulated(e, folder, scale)], files) for e in exhibit.experiments
        }
        return list(
            exhibit.compute(Inputs(simulations, downloads or Downloads(folder, []), 1, scale))
        )


def compared(paper, table, folder, scale=1, downloads=None, **sections):
    results = computed(declared(paper, **sections)[table], folder, scale, downloads)
    cells = [result for result in results if isinstance(result, Cell)]
    return list(compare(read_published(ROOT / paths.PUBLISHED, paper, table), cells))
