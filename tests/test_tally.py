from nlroot.exhibits.cells import Cell
from nlroot.exhibits.decisions import Decisions
from nlroot.exhibits.markup import literal
from nlroot.exhibits.published import Published
from nlroot.judging.comparison import compare
from nlroot.judging.tally import tally
from nlroot.report.html_text import to_html


def test_the_better_reading_is_chosen_for_the_whole_table():
    values = {
        "a": ("0.500", 0.5, 0.9),
        "b": ("0.500", 0.9, 0.5),
        "c": ("0.500", 0.9, 0.5),
        "d": ("1.0", 1, 1),
    }
    printed = [
        Published({"x": x}, v[0], "rate", "", "", "", 1000, 0.001) for x, v in values.items()
    ]
    printed.append(Published({"x": "e"}, "0.100", "rate", "", "suspect", "", 1000, 0.001))
    ours = [
        Cell({"x": x}, value, "simulated", reading, 0.01, 1000, 0, 1000)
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


def test_decisions_use_each_sides_own_critical_value():
    numbers = {"statistic": ("-3.0", -3.0), "critical_value": ("-2.0", -4.0)}
    keys = [{"test": "lr", "quantity": quantity} for quantity in numbers] + [
        {"test": "kss", "case": "2"}
    ]
    pairs = [*numbers.values(), ("-3.0", -3.5)]
    printed = [
        Published(k, p, "statistic", "", "", "", None, 0.1)
        for k, (p, _) in zip(keys, pairs, strict=True)
    ]
    ours = [Cell(k, value) for k, (_, value) in zip(keys, pairs, strict=True)]
    decisions = Decisions({"kss/1": -3.2, "kss/2": -2.93}, lower=("lr", "kss"))
    assert tally(list(compare(printed, ours)), decisions, ours).text("decisions") == "1/2 (50%)"


def test_markup_becomes_html_and_names_stay_text():
    text = to_html(literal("<b>GDP_%&$ ") + r"$\hat\theta_{\mathrm{NL}}^2 < -1$")
    assert (
        text == '&lt;b&gt;GDP_%&amp;$ <span class="math">θ̂<sub>NL</sub><sup>2</sup> &lt; −1</span>'
    )
