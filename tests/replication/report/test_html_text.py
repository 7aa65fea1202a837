"""Captions, labels and notes as HTML."""

import pytest

from nlroot.io.markup import literal
from nlroot.replication.report.html_text import to_html


@pytest.mark.parametrize(
    ("formula", "html"),
    [
        (r"\Delta y_{t-1}", "Δ y<sub>t−1</sub>"),
        (r"\phi_1^2", "φ<sub>1</sub><sup>2</sup>"),
        (r"e^{y_t}", "e<sup>y<sub>t</sub></sup>"),
        (r"\sqrt{T}", "√(T)"),
        (r"\hat{d}", "d\u0302"),
        (r"\mathrm{Sup}", "Sup"),
        (r"\pm 2 \geq \varepsilon", "± 2 ≥ ε"),
        (r"\max", "max"),
        ("a<b", "a&lt;b"),
    ],
)
def test_mathematics_becomes_symbols_and_scripts(formula, html):
    assert to_html(f"${formula}$") == f'<span class="math">{html}</span>'


def test_the_text_between_formulas_is_only_escaped():
    html = to_html(r"$a$ x_1-<i> \$5 $b$")
    assert html == '<span class="math">a</span> x_1-&lt;i&gt; $5 <span class="math">b</span>'


def test_markup_becomes_html_and_names_stay_text():
    text = to_html(literal("<b>GDP_%&$ ") + r"$\hat\theta_{\mathrm{NL}}^2 < -1$")
    assert (
        text == '&lt;b&gt;GDP_%&amp;$ <span class="math">θ̂<sub>NL</sub><sup>2</sup> &lt; −1</span>'
    )
