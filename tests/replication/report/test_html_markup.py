from nlroot.io.markup import literal
from nlroot.replication.report.html_text import to_html


def test_markup_becomes_html_and_names_stay_text():
    text = to_html(literal("<b>GDP_%&$ ") + r"$\hat\theta_{\mathrm{NL}}^2 < -1$")
    assert (
        text == '&lt;b&gt;GDP_%&amp;$ <span class="math">θ̂<sub>NL</sub><sup>2</sup> &lt; −1</span>'
    )
