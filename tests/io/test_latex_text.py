from nlroot.io.latex_text import escape, typeset
from nlroot.io.markup import literal


def test_text_stays_text():
    assert typeset(literal(r"GDP_%&$ \x $") + " $y_t$") == r"GDP\_\%\&\$ \textbackslash{}x \$ $y_t$"
    assert escape("[é] θ 円") == r"{[}\'{e}{]} $\theta$ (U+5186)"


def test_hyphens_stay_apart_and_accents_are_kept():
    assert escape("--log  a\nb") == "-{}-log a b"
    assert escape("àâñüåčç") == r"\`{a}\^{a}\~{n}\"{u}\r{a}\v{c}\c{c}"
