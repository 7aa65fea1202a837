"""The LaTeX book of the invented paper."""

import pytest
from invented_paper import RUN, invented_part

from nlroot.pipeline import paths
from nlroot.replication.report.pdf import report_source


@pytest.fixture
def lines(tmp_path):
    return report_source([invented_part(tmp_path)], paths.outputs, RUN).splitlines()


def test_each_claim_stands_beside_its_verdict_and_its_table(lines):
    claims = [line.partition(r"\textbf")[2] for line in lines if r"\makebox" in line]
    assert claims == [
        r"{Holds}}KSS has more power. (Table 1)\par}\smallskip",
        r"{Fails}}DF has power \textless{} 35\%. (Table 1)\par}\smallskip",
        r"{Holds in part}}Every rate reverts. (Table 2)\par}\smallskip",
        r"{Cannot tell}}KSS has power at T = 50. (Table 1)\par}\smallskip",
    ]


def test_each_exhibit_is_named_as_in_the_paper_and_followed_by_its_findings(lines):
    expected = [
        r"\section*{Smooth \& \textless{}Abrupt\textgreater{} (1999)}",
        r"fnum@table\endcsname{Table 1}",
        r"\input{results/smooth1999/table1.tex}",
        r"\textbf{DF lacks its constant} (cause found). It fits 100\%.",
        r"\textbf{Not looked into} (cause unknown).",
        r"fnum@table\endcsname{Table 2}",
        r"\input{results/smooth1999/table2.tex}",
        r"\textbf{The lira was revised} (cause narrowed down). Prices moved.",
        r"fnum@figure\endcsname{Figure 1}",
        r"{figures/smooth1999/figure1.pdf}\caption{Rates in 100\% of years}",
        r"\end{document}",
    ]
    for text, line in zip(expected, lines[-len(expected) :], strict=True):
        assert text in line


def test_a_book_without_claims_says_what_the_run_lacked(tmp_path):
    run = RUN | {"missing": ["a_b.csv", "c.csv"]}
    text = report_source([invented_part(tmp_path, claims=[])], paths.outputs, run)
    assert r"\section*{Tables and figures}" in text
    assert "with seed 7. Scale 1." in text
    assert r"This run could not have a\_b.csv, c.csv." in text
    assert "claims.csv" not in text
