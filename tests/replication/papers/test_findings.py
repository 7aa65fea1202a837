"""The papers' findings name real exhibits, find their numbers and can be typeset."""

from dataclasses import replace

import pinning
import pytest

from nlroot.io.latex_text import escape
from nlroot.replication.exhibits.checks import short_number
from nlroot.replication.exhibits.findings import Readings
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers import catalogue

NO_NUMBERS = Readings(Numbers({}), Numbers({}), Numbers({}))


def all_ones(numbers):
    """Returns the numbers with a value of 1, since at a tiny size some have none."""
    by_exhibit = {}
    for name, listed in numbers.by_exhibit.items():
        by_exhibit[name] = [replace(number, value=1) for number in listed]
    return Numbers(by_exhibit)


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_every_quotation_finds_its_numbers_in_a_whole_run(paper):
    sources = vars(pinning.judged(paper).readings)
    readings = Readings(**{source: all_ones(numbers) for source, numbers in sources.items()})
    for finding in catalogue.findings(paper):
        assert not finding.quote or short_number(float("nan")) not in finding.quote(readings)


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_findings_name_real_exhibits_and_survive_a_run_with_no_numbers(paper):
    findings = catalogue.findings(paper)
    assert len({finding.title for finding in findings}) == len(findings)
    for finding in findings:
        assert set(finding.exhibits.split()) <= set(pinning.exhibits(paper))
        assert not finding.quote or short_number(float("nan")) in finding.quote(NO_NUMBERS)


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_latex_has_every_character_of_the_declared_texts(paper):
    departures = (d for exhibit in pinning.exhibits(paper).values() for d in exhibit.departures)
    declared = [*departures, *catalogue.claims(paper), *catalogue.findings(paper)]
    texts = [text for item in declared for text in vars(item).values() if isinstance(text, str)]
    assert not [text for text in texts if "(U+" in escape(text)]
