from checkout import ROOT
from exhibit_runs import declared

from nlroot.datasets.sources import read_sources
from nlroot.replication.papers.catalogue import PAPERS


def test_every_source_is_used_and_every_used_one_is_listed():
    used = {file for paper in PAPERS for e in declared(paper).values() for file in e.sources}
    assert used == set(read_sources(ROOT / "data/sources.csv"))
