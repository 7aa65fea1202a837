"""Every cell that differs gets a finding, and no finding takes credit that it has not earned."""

import pytest

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.checks import short_number
from nlroot.replication.exhibits.findings import Finding, Readings
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.exhibits.published import Published
from nlroot.replication.judging.attribution import UNFORESEEN, assign
from nlroot.replication.judging.comparison import compare

NO_NUMBERS = Readings(Numbers({}), Numbers({}), Numbers({}))


def owners(findings, cells):
    """`cells` gives each one's flag, and its values as described and reconstructed."""
    printed = [
        Published({"x": x}, "1.00", "estimate", flag=flag, last_digit=0.01)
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
        Finding("t", covers="repaired", cause="found", title="rule", text=""),
        Finding("t", covers="misprinted", cause="found", title="misprint", text=""),
        Finding(
            "t", covers="remaining", cause="unknown", title="rest", text="", where={"x": ("b", "c")}
        ),
        Finding("other", covers="remaining", cause="found", title="elsewhere", text=""),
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


def test_a_remark_is_dropped_when_its_numbers_are_missing():
    def quote(readings):
        return f"It is {short_number(readings.described.one('t').value)}."

    remarks = [
        Finding("t", covers="nothing", cause="found", title="plain", text=""),
        Finding("t", covers="nothing", cause="found", title="quoting", text="", quote=quote),
    ]
    assert list(owners(remarks, {})) == ["plain"]


def judged_findings(findings, ours):
    """Returns the findings on a table in which each of our cells is printed as 1.00."""
    printed = [Published(cell.keys, "1.00", "estimate", last_digit=0.01) for cell in ours]
    return assign(findings, {"t": list(compare(printed, ours))}, NO_NUMBERS)


def test_the_first_finding_that_covers_a_cell_takes_it_unless_it_is_on_fallback_data():
    findings = [
        Finding("t", covers="remaining", cause="found", title=title, text="")
        for title in ("first", "second")
    ]
    ours = [Cell({"x": "a"}, 5), Cell({"x": "b"}, 5, stand_in="fallback")]
    first, fallback = judged_findings(findings, ours)
    assert (first.finding.title, first.differences[0].place) == ("first", "a")
    assert fallback.finding.title == "Computed on fallback data"
    assert fallback.differences[0].place == "b"


@pytest.mark.parametrize(
    ("values", "opening", "typical"),
    [
        ([5, 2, 4, 3], "higher in all 4", "4 (x 2)"),
        ([-5, 0, 9, -1, -2], "lower in 4 of the 5", "-2 (x 4)"),
        ([2, 3, -4, -5], "higher in 2 of the 4", "-4 (x 2)"),
    ],
)
def test_many_cells_are_summed_up_by_their_side_and_their_median_gap(values, opening, typical):
    ours = [Cell({"x": str(x), "test": "kss"}, value) for x, value in enumerate(values)]
    (judged,) = judged_findings([], ours)
    expected = f"Ours is {opening} cells. Typically, print has 1.00 and we have {typical}."
    assert judged.evidence == expected.replace("-", "−")


def test_three_cells_are_all_quoted():
    (judged,) = judged_findings([], [Cell({"x": x}, 2) for x in "abc"])
    assert judged.evidence.count("and we have 2") == 3
