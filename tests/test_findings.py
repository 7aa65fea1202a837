"""Every cell that differs gets a finding, and no finding takes credit that it has not earned."""

from dataclasses import replace

import pinning
import pytest

from nlroot.exhibits.cells import Cell
from nlroot.exhibits.checks import short
from nlroot.exhibits.findings import Finding, Readings
from nlroot.exhibits.numbers import Numbers
from nlroot.exhibits.published import Published
from nlroot.judging.comparison import compare
from nlroot.judging.findings import UNFORESEEN, assign
from nlroot.papers import catalogue
from nlroot.report.latex_text import escape

NO_NUMBERS = Readings(Numbers({}), Numbers({}), Numbers({}))


def owners(findings, cells):
    """`cells` gives each one's flag, and its values as described and reconstructed."""
    printed = [
        Published({"x": x}, "1.00", "estimate", "", flag, "", None, 0.01)
        for x, (flag, *_) in cells.items()
    ]
    ours = [
        Cell({"x": x}, value, reading=reading)
        for x, (_, *values) in cells.items()
        for reading, value in zip(("described", "reconstructed"), values, strict=False)
    ]
    found = assign(findings, {"t": list(compare(printed, ours))}, NO_NUMBERS)
    return {j.finding.title: [d.row.published.keys["x"] for d in j.differences] for j in found}


def test_a_reconstruction_explains_only_the_cells_that_it_gives():
    findings = [
        Finding("t", "repaired", "found", "rule", ""),
        Finding("t", "misprinted", "found", "misprint", ""),
        Finding("t", "remaining", "unknown", "rest", "", {"x": ("b", "c")}),
        Finding("other", "remaining", "found", "elsewhere", ""),
    ]
    cells = {
        "a": ("", 5, 1),
        "b": ("", 5, 5),
        "c": ("", 1, 5),
        "d": ("suspect", 5),
        "e": ("", 5),
        "f": ("", 1),
    }
    expected = {"rule": ["a"], "misprint": ["d"], "rest": ["b", "c"], UNFORESEEN: ["e"]}
    assert owners(findings, cells) == expected


def test_every_quotation_finds_its_numbers_in_a_whole_run():
    for paper in catalogue.PAPERS:
        # At this size some have no value, such as the date of an alarm.
        readings = Readings(
            **{
                source: Numbers(
                    {t: [replace(n, value=1) for n in ns] for t, ns in numbers.by_exhibit.items()}
                )
                for source, numbers in pinning.judged(paper).numbers.items()
            }
        )
        for finding in catalogue.findings(paper):
            assert not finding.quote or short(float("nan")) not in finding.quote(readings)


def test_a_remark_is_dropped_when_its_numbers_are_missing():
    def quote(readings):
        return f"It is {short(readings.described.one('t').value)}."

    remarks = [
        Finding("t", "nothing", "found", "plain", ""),
        Finding("t", "nothing", "found", "quoting", "", quote=quote),
    ]
    assert list(owners(remarks, {})) == ["plain"]


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_findings_name_real_exhibits_and_survive_a_run_with_no_numbers(paper):
    findings = catalogue.findings(paper)
    assert len({finding.title for finding in findings}) == len(findings)
    for finding in findings:
        assert set(finding.exhibits.split()) <= set(pinning.exhibits(paper))
        assert not finding.quote or short(float("nan")) in finding.quote(NO_NUMBERS)


@pytest.mark.parametrize("paper", catalogue.PAPERS)
def test_latex_has_every_character_of_the_declared_texts(paper):
    departures = (d for exhibit in pinning.exhibits(paper).values() for d in exhibit.departures)
    declared = [*departures, *catalogue.claims(paper), *catalogue.findings(paper)]
    texts = [text for item in declared for text in vars(item).values() if isinstance(text, str)]
    assert not [text for text in texts if "(U+" in escape(text)]
