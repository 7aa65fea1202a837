"""Every cell that differs gets a finding, and no finding takes credit that it has not earned."""

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.checks import short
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
        return f"It is {short(readings.described.one('t').value)}."

    remarks = [
        Finding("t", covers="nothing", cause="found", title="plain", text=""),
        Finding("t", covers="nothing", cause="found", title="quoting", text="", quote=quote),
    ]
    assert list(owners(remarks, {})) == ["plain"]
