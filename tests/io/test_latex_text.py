import pytest

from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import literal


def test_text_stays_text():
    assert typeset(literal(r"GDP_%&$ \x $") + " $y_t$") == r"GDP\_\%\&\$ \textbackslash{}x \$ $y_t$"
    assert escape("[é] θ 円") == r"{[}\'{e}{]} $\theta$ (U+5186)"


def test_hyphens_stay_apart_and_accents_are_kept():
    assert escape("--log  a\nb") == "-{}-log a b"
    assert escape("àâñüåčç") == r"\`{a}\^{a}\~{n}\"{u}\r{a}\v{c}\c{c}"


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("#{}*", r"\#\{\}{*}"),
        ("~^`", r"\textasciitilde{}\textasciicircum{}\`{}"),
        ("<|>", r"\textless{}\textbar{}\textgreater{}"),
        ("1–2 — −3", "1--2 --- $-$3"),
        ("× √ ² ³", r"$\times$ $\surd$ $^2$ $^3$"),
        ("’ ß ø £ €", r"' \ss{} \o{} \pounds{} EUR"),
        ("e\N{COMBINING ACUTE ACCENT}", r"\'{e}"),
        ("\x1b ā ё ế", "(U+001B) (U+0101) (U+0451) (U+1EBF)"),
    ],
)
def test_each_character_is_spelt_out_or_given_by_its_code(text, latex):
    assert escape(text) == latex
