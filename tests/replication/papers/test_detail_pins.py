"""No mark, note, setting or figure changes unnoticed. After an intended change, run `make pins`."""

import detail_pinning
import pinning
import pytest

from nlroot.replication.papers.catalogue import PAPERS

SEARCHES = 2e-3
"""A search ends at a slightly different point on another processor. Summaries are relative."""


def assert_pinned(found, pinned):
    assert list(found) == list(pinned)
    for subject, pins in pinned.items():
        expected = {}
        for name, pin in pins.items():
            is_summary = isinstance(pin, list)
            expected[name] = pytest.approx(pin, abs=SEARCHES) if is_summary else pin
        assert found[subject] == expected, subject


@pytest.mark.parametrize("kind", detail_pinning.WITHOUT_MIRROR)
@pytest.mark.parametrize("paper", PAPERS)
def test_the_details_are_the_pinned_ones(paper, kind):
    found = detail_pinning.WITHOUT_MIRROR[kind](paper)
    assert_pinned(found, detail_pinning.read_pins(paper, kind))


@pytest.mark.parametrize("paper", PAPERS)
def test_the_details_on_real_data_are_the_pinned_ones(paper, downloads):
    found = detail_pinning.real_pins(paper, downloads)
    assert_pinned(found, detail_pinning.read_pins(paper, "real"))


@pytest.mark.parametrize("paper", PAPERS)
def test_every_exhibit_is_pinned(paper):
    assert set(pinning.exhibits(paper)) <= set(detail_pinning.read_pins(paper, "invented"))
