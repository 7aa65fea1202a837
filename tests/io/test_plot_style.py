"""The parts that all figures share."""

import matplotlib
import pytest
from matplotlib.figure import Figure

from nlroot.io import plot_style


def test_panels_fill_rows_and_leave_no_spare_one():
    figure, axes = plot_style.panels(3, 2, 1.5, sharey=True)
    assert figure.axes == axes
    assert len(axes) == 3
    assert axes[0].get_gridspec().get_geometry() == (2, 2)
    assert figure.get_size_inches() == pytest.approx([6.5, 3.3])
    assert axes[0].get_shared_y_axes().joined(axes[0], axes[2])
    assert figure.get_constrained_layout()


def test_a_reference_line_lies_behind_the_data():
    _, (axes,) = plot_style.panels(1, 1, 1)
    (data,) = axes.plot([1, 2])
    plot_style.reference_line(axes, 1.5)
    assert list(axes.lines[-1].get_ydata()) == [1.5, 1.5]
    assert axes.lines[-1].get_zorder() < data.get_zorder()


@pytest.mark.parametrize(("years", "step"), [(2, 1), (20, 5)])
def test_a_year_axis_has_equal_margins_and_round_ticks(years, step):
    _, (axes,) = plot_style.panels(1, 1, 1)
    plot_style.year_axis(axes, 2000, 2000 + years)
    assert axes.get_xlim() == pytest.approx((2000 - 0.03 * years, 2000 + 1.03 * years))
    assert set(axes.get_xticks() % step) == {0}


@pytest.mark.parametrize(
    ("start", "ending", "parting"),
    [
        (140, "$a + b$ c", " "),
        (141, "$a + b$.c", "\n"),
        (144, "well-known", "\n"),
        (160, r"US\$", "\n"),
    ],
)
def test_a_note_is_wrapped_between_words_and_outside_formulas(start, ending, parting):
    figure = Figure()
    plot_style.add_note(figure, f"{'x' * start} {ending}")
    assert figure.texts[0].get_text() == "x" * start + parting + ending
    assert figure.texts[0].get_position()[1] < 0


def test_a_figure_without_data_says_so():
    assert [text.get_text() for text in plot_style.no_data().texts] == ["No data on this run"]


def test_lines_differ_in_dashes_as_well_as_in_colour():
    lines = list(plot_style.STYLE["axes.prop_cycle"])
    assert len({line["color"] for line in lines}) == len(lines)
    assert len({line["linestyle"] for line in lines}) == len(lines)


def test_a_pdf_has_no_date_whatever_the_case_of_its_suffix(tmp_path):
    plot_style.save(plot_style.no_data(), tmp_path / "a.PDF")
    content = (tmp_path / "a.PDF").read_bytes()
    assert content.startswith(b"%PDF")
    assert b"CreationDate" not in content


def test_a_saved_figure_is_cropped_to_what_it_shows(tmp_path):
    with matplotlib.rc_context({"savefig.dpi": 100}):
        plot_style.save(plot_style.no_data(), tmp_path / "a.png")
    width = int.from_bytes((tmp_path / "a.png").read_bytes()[16:20])  # from the PNG's header
    assert 100 < width < 300


def test_a_figure_that_cannot_be_drawn_leaves_the_old_file(tmp_path):
    (tmp_path / "a.unknown").write_text("old")
    with pytest.raises(ValueError, match="not supported"):
        plot_style.save(Figure(), tmp_path / "a.unknown")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("name", ["a.png", "a.pdf"])
def test_the_standard_style_ignores_a_users_settings_and_then_restores_them(tmp_path, name):
    def drawn():
        with plot_style.standard_style():
            figure, (axes,) = plot_style.panels(1, 1, 1)
            axes.plot([0, 2, 1])
            plot_style.save(figure, tmp_path / name)
        return (tmp_path / name).read_bytes()

    plain = drawn()
    with matplotlib.rc_context({"axes.facecolor": "black", "savefig.pad_inches": 1}):
        assert drawn() == plain
        assert matplotlib.rcParams["axes.facecolor"] == "black"
