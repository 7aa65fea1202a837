from dataclasses import replace

import pytest
from invented_paper import NO_CONSTANT

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.published import Published
from nlroot.replication.judging.comparison import compare
from nlroot.replication.judging.tally import tally


def test_the_better_reading_is_chosen_for_the_whole_table():
    values = {
        "a": ("0.500", 0.5, 0.9),
        "b": ("0.500", 0.9, 0.5),
        "c": ("0.500", 0.9, 0.5),
        "d": ("1.0", 1, 1),
    }
    printed = [
        Published({"x": x}, v[0], "rate", replications=1000, last_digit=0.001)
        for x, v in values.items()
    ]
    printed.append(
        Published({"x": "e"}, "0.100", "rate", flag="suspect", replications=1000, last_digit=0.001)
    )
    ours = [
        Cell(
            {"x": x},
            value,
            basis="simulated",
            reading=reading,
            std_error=0.01,
            replications=1000,
            failed=0,
            full_replications=1000,
        )
        for x, (_, *both) in {**values, "e": ("", 0.9, 0.9)}.items()
        for reading, value in zip(("described", "reconstructed"), both, strict=True)
    ]
    counts = tally(list(compare(printed, ours)), None, ours)
    expected = {
        "described": "2/4 (50%)",
        "better": "3/4 (75%)",
        "informative": "2/3 (67%)",
        "data": "",
    }
    assert {key: counts.text(key) for key in expected} == expected


def statistic(keys, text, mark=""):
    return Published(keys, text, "statistic", mark=mark, last_digit=0.01)


def counted(printed, ours, decisions=None):
    return tally(list(compare(printed, ours)), decisions, ours)


def test_decisions_use_each_sides_own_critical_value():
    keys = [{"test": "lr", "quantity": quantity} for quantity in ("statistic", "critical_value")]
    printed = [statistic(keys[0], "-3.0"), statistic(keys[1], "-2.0")]
    counts = counted(printed, [Cell(keys[0], -3.0), Cell(keys[1], -4.0)], Decisions(lower=("lr",)))
    assert counts.text("other_rejections") == "0/1 (0%)"


def test_a_test_that_never_rejects_keeps_no_printed_rejection():
    printed = [statistic({"test": "kss", "x": x}, x) for x in ("-3.5", "-1.0", "-1.5")]
    ours = [Cell(cell.keys, 0.0) for cell in printed]
    counts = counted(printed, ours, Decisions({"kss": -2.93}, ("kss",)))
    assert (counts.text("unit_root_rejections"), counts.text("unit_root_non_rejections")) == (
        "0/1 (0%)",
        "2/2 (100%)",
    )


@pytest.mark.parametrize(
    ("mark", "kind"), [("*", "unit_root_rejections"), ("**", "unit_root_non_rejections")]
)
def test_a_statistic_printed_at_its_critical_value_goes_by_its_star(mark, kind):
    printed = [statistic({"test": "kss"}, "-2.93", mark)]
    rule = Decisions({"kss": -2.93}, ("kss",), mark="*")
    assert counted(printed, [Cell({"test": "kss"}, -3.0)], rule).total[kind] == 1


def test_real_data_have_a_better_reading_which_the_decisions_follow():
    keys = {"test": "kss"}
    rule = Decisions({"kss": -2.93}, ("kss",))

    def scores(reconstructed):
        ours = [Cell(keys, -1.0), Cell(keys, reconstructed, reading="reconstructed")]
        counts = counted([statistic(keys, "-3.5")], ours, rule)
        return [
            counts.passed[k]
            for k in ("data", "data_better", "unit_root_rejections", "unit_root_rejections_better")
        ]

    assert scores(-3.4) == [0, 1, 0, 1]
    assert scores(-9.0) == [0, 0, 0, 0]


def test_a_bootstrap_of_real_data_is_no_simulated_cell():
    printed = [Published({"x": "a"}, "-1.00", "quantile", replications=500, last_digit=0.01)]
    counts = counted(
        printed,
        [
            Cell(
                {"x": "a"},
                -1.1,
                basis="bootstrap",
                reading="described",
                std_error=0.01,
                replications=500,
                failed=0,
                full_replications=500,
            )
        ],
    )
    assert (counts.text("described"), counts.text("data")) == ("", "1/1 (100%)")


def test_fallback_data_count_nowhere():
    ours = [Cell({"test": "kss"}, -3.5, stand_in="fallback")]
    assert not counted([statistic({"test": "kss"}, "-3.5")], ours, Decisions({"kss": 0})).total


@pytest.mark.parametrize(("count", "still", "blunt"), [(100, "100%", True), (10**6, "0%", False)])
def test_a_table_is_blunt_if_a_false_print_would_match_too(count, still, blunt):
    printed = [Published({"x": "a"}, "0.500", "rate", replications=count, last_digit=0.001)]
    ours = [
        Cell(
            {"x": "a"},
            0.5,
            basis="simulated",
            reading="described",
            std_error=0.5 / count**0.5,
            replications=count,
            failed=0,
            full_replications=count,
        )
    ]
    counts = counted(printed, ours)
    assert (counts.text("falsified"), counts.blunt("falsified")) == (still, blunt)


def test_a_tie_between_the_readings_goes_to_the_text():
    keys = {"test": "kss"}
    ours = [Cell(keys, -3.0), Cell(keys, -2.9, reading="reconstructed")]
    counts = counted([statistic(keys, "-2.95")], ours, Decisions({"kss": -2.93}, ("kss",)))
    assert counts.text("data_better") == "1/1 (100%)"
    assert counts.text("unit_root_rejections_better") == "1/1 (100%)"


def test_a_cell_that_is_undefined_as_described_counts_as_no_match():
    keys = {"test": "kss"}
    ours = [Cell(keys, basis="undefined"), Cell(keys, -3.0, reading="reconstructed")]
    assert counted([statistic(keys, "-3.00")], ours).text("data") == "0/1 (0%)"


def test_a_rejection_of_ours_loses_a_printed_non_rejection():
    keys = {"test": "wald"}
    counts = counted([statistic(keys, "5.00")], [Cell(keys, 9.0)], Decisions({"wald": 8}))
    assert counts.text("other_non_rejections") == "0/1 (0%)"


@pytest.mark.parametrize(
    ("test", "stand_in", "count"),
    [
        ("kss", "", "unit_root_rejections"),
        ("pp", "", "unit_root_rejections"),
        ("kpss", "", "other_rejections"),
        ("kss", "substitute", "substitute_rejections"),
    ],
)
def test_a_decision_is_counted_once_by_its_kind_of_test_and_data(test, stand_in, count):
    keys = {"test": test}
    ours = [Cell(keys, 9.0, stand_in=stand_in)]
    counts = counted([statistic(keys, "9.00")], ours, Decisions({test: 8}))
    assert [key for key in counts.passed if key.endswith("rejections")] == [count]


def test_a_cell_counts_as_convincing_only_if_all_its_departures_are():
    convincing = replace(NO_CONSTANT, ours="one change", grade="convincing")
    reconstructions = {"a": (convincing,), "b": (NO_CONSTANT,), "c": (convincing, NO_CONSTANT)}
    printed = [statistic({"x": x}, "5.00") for x in reconstructions]
    ours = [Cell({"x": x}, 9.0) for x in reconstructions]
    ours += [as_run(Cell({"x": x}, 5.0), made) for x, made in reconstructions.items()]
    counts = tally(list(compare(printed, ours)), None, ours, [convincing, NO_CONSTANT])
    assert [counts.passed[key] for key in ("data", "data_convincing", "data_better")] == [0, 1, 3]
