from nlroot.exhibits.markup import literal
from nlroot.report.latex_text import escape, typeset


def test_text_stays_text():
    assert typeset(literal(r"GDP_%&$ \x $") + " $y_t$") == r"GDP\_\%\&\$ \textbackslash{}x \$ $y_t$"
    assert escape("[é] θ 円") == r"{[}\'{e}{]} $\theta$ (U+5186)"
