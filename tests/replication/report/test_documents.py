"""The HTML and Markdown pages of the invented paper, against counts worked out separately."""

import base64
import html
import io
import math
import re

import pytest
from invented_paper import RUN, STATISTICS, TITLE, all_revert, invented_part, theorem
from PIL import Image

from nlroot.replication.exhibits.titles import exhibit_title
from nlroot.replication.report.documents import escape_markdown, render


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    return invented_part(tmp_path_factory.mktemp("paper"))


@pytest.fixture(scope="module")
def sequel(tmp_path_factory):
    """A second paper, with only Table 2 and a claim and a theorem."""
    folder = tmp_path_factory.mktemp("sequel")
    return invented_part(folder, name="sequel", tables=[STATISTICS], claims=[all_revert, theorem])


@pytest.fixture(scope="module")
def page(paper):
    return render("report.html", [paper], **RUN)


def visible(markup):
    """Returns the words of some HTML, with one space between them."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def section(page, name):
    return page.partition(f'id="smooth1999-{name}">')[2].partition("</section>")[0]


def test_the_scorecard_counts_each_table_and_adds_up_the_papers(paper, sequel):
    lines = render("scorecard.md", [paper, sequel], **RUN).splitlines()
    # Were print 5% off, 2 of 9 simulated comparisons would match, both for the printed 40.0.
    # So would 3 of 8 on real data: one each for Japan, the UK and France.
    assert [line for line in lines if line.startswith(("| `", "| **All"))] == [
        "| **All** | 4/6 (67%) | 2/2 (100%) | 4/6 (67%) | 2/2 (100%) |",
        "| `smooth1999/table2` | 2/3 (67%) | 1/1 (100%) | 2/3 (67%) | 1/1 (100%) |",
        "| `sequel/table2` | 2/3 (67%) | 1/1 (100%) | 2/3 (67%) | 1/1 (100%) |",
        "| **All** | 6/8 (75%) | 6/8 (75%) | 6/8 (75%) | 38% |",
        "| `smooth1999/table2` | 3/4 (75%) | 3/4 (75%) | 3/4 (75%) | 38% |",
        "| `sequel/table2` | 3/4 (75%) | 3/4 (75%) | 3/4 (75%) | 38% |",
        "| **All** | 3/5 (60%) | 3/5 (60%) | 4/5 (80%) | 3/4 (75%) | 22% |",
        "| `smooth1999/table1` | 3/5 (60%) | 3/5 (60%) | 4/5 (80%) | 3/4 (75%) | 22% |",
        "| **All** | 1/4 (25%) | 2/4 (50%) | 1/4 (25%) | 1/4 (25%) | 2/4 (50%) | 1/4 (25%) |",
        "| `smooth1999/table1` | 1/2 (50%) | 0/2 (0%) | 1/2 (50%) |  |  |  |",
        "| `smooth1999/table2` | 0/1 (0%) | 1/1 (100%) | 0/1 (0%) |  |  |  |",
        "| `sequel/table2` | 0/1 (0%) | 1/1 (100%) | 0/1 (0%) |  |  |  |",
        "| `smooth1999/no_constant` | plausible | no | 3 | 1 | 1 | 0 | 0 |",
    ]
    assert f"| {TITLE} |{' 1/3 (33%) |' * 6}" in lines


def test_the_headline_counts_theorems_apart_and_links_the_claims_that_fail(paper, sequel):
    text = render("headline.md", [paper, sequel], **RUN)
    rows = [line.replace(TITLE, "P") for line in text.splitlines() if line.startswith("| ")]
    assert rows[1:4] == [
        "| P | 1 | 1 | 1 | 1 | 0 of 0 |",
        "| P | 0 | 1 | 0 | 0 | 1 of 1 |",
        "| **All** | 1 | 2 | 1 | 1 | 1 of 1 |",
    ]
    assert rows[5:] == [
        "| P | 2/3 (67%) | 60% | 60% | 80% |",
        "| P | 2/3 (67%) | – | – | – |",
        "| **All** | 4/6 (67%) | 60% | 60% | 80% |",
    ]
    assert text.endswith(
        f"- {TITLE}:\n  [DF is weak](docs/failed-claims.md#smooth1999-df_is_weak).\n"
    )


def test_the_findings_page_keeps_print_and_its_reproduction_apart(paper):
    lines = render("findings.md", [paper], **RUN).splitlines()
    repaired = "as described, and {} with our reconstructions |"
    assert [line.partition(") | ")[2] for line in lines if "(section" in line] == [
        "**Holds** | 3 of 3, with 3 needed | Holds | 3 of 5 " + repaired.format(4),
        "**Fails** | 1 of 3, with 3 needed | Fails | 1 of 3 " + repaired.format(2),
        "**Holds in part** | 2 of 4, with 3 needed | Holds | 3 of 4 |",
        "**Cannot tell** | 0 of 1, with 1 needed and 1 in doubt, of which 1 in favour | Holds | "
        "1 of 1 |",
    ]
    assert any(line.startswith("- **KSS has power** (`smooth1999`). More rep") for line in lines)


def test_a_claim_that_fails_has_its_place_evidence_objection_and_answer(paper):
    text = " ".join(render("failed-claims.md", [paper], **RUN).split())
    assert text.count("### ") == 1
    assert '<a id="smooth1999-df_is_weak"></a> ### DF is weak' in text
    assert r"**The claim (section 3).** DF has power \< 35%." in text
    assert "**Our evidence (Table 1).** DF is below 35%: true in 1 of 3" in text
    assert text.endswith(
        "**The best objection.** They meant small samples. **Our answer.** They say all."
    )


def test_the_findings_page_quotes_the_cells_behind_each_finding(paper):
    text = " ".join(render("findings.md", [paper], **RUN).split())
    assert (
        "- **DF lacks its constant** (Table 1; 1 cell, cause found). It fits 100%. "
        "Reconstructed: DF has no constant. "
        "Print has 40.0 and we have 30 described and 40 reconstructed (T 50, df). "
        "- **The lira was revised** (Table 2; 1 cell, cause narrowed down). Prices moved. "
        "Print has −2.00 and we have −1 (Italy). "
        "- **Not looked into** (Table 1; 1 cell, cause unknown)."
    ) in text


def test_the_first_screen_has_the_counts_and_the_claims_by_verdict(page):
    assert (
        f"{TITLE} 1 of 4 hold in full. 2 of 3 printed unit-root rejections hold. "
        "✓ KSS beats DF ◐ All revert ✗ DF is weak ? KSS has power"
    ) in visible(page)
    assert "<Abrupt>" not in page
    assert 'class="alert"' not in page


def test_the_theorems_follow_the_conclusions(sequel):
    conclusions, theorems = render("report.html", [sequel], **RUN).split('<h2 id="theorems">')
    assert "Japan reverts" not in conclusions
    assert f"{TITLE} 1 of 1 hold in full. ✓ Japan reverts Where" in visible(theorems)


def test_the_report_has_the_scorecards_counts(page):
    text = visible(page)
    assert "All 2/3 (67%) 1/1 (100%) 2/3 (67%) 1/1 (100%)" in text
    assert "Table 1 3/5 (60%) 3/5 (60%) 4/5 (80%) 3/4 (75%) 22%" in text
    assert (
        "Cells that match: 3/5 (60%) as described, 4/5 (80%) in the better reading. "
        "A print that was 5% off would give 22%."
    ) in visible(section(page, "table1"))
    assert (
        "Printed unit-root rejections that hold: 2/3 (67%) . "
        "Non-rejections that hold: 1/1 (100%). "
        "Cells that match or come close: 3/4 (75%) as described. A print that was 5% off"
    ) in visible(section(page, "table2"))


def test_each_cell_shows_its_verdict_then_ours_then_print(page):
    powers = visible(section(page, "table1"))
    assert (
        "As described T KSS DF "
        "50 ✓ 50.0 50.0 ✗ 30.0 40.0 "
        "100 ✓ 100.0 100.0 ✗ 70.0 60.0 "
        "200 ? 90.0 ? ✓ 80.5 80.0 "
        "A note on table1. 10,000 replications."
    ) in powers
    assert "Reconstructed T DF 50 ✓ 40.0 40.0 10,000 replications." in powers
    statistics = visible(section(page, "table2"))
    assert "Japan ✓ -3.50* -3.50*" in statistics
    assert "≈ -2.90 -3.00* Italy ✗ -1.00 -2.00 France ≈ -4.10* -4.00*" in statistics


def test_the_gap_plot_has_each_informative_cell_in_standard_errors(page):
    def gap(ours, printed):
        their_variance = printed * (100 - printed) / 10_000
        rounding_variance = 0.1**2 / 12
        return (ours - printed) / math.sqrt(0.5**2 + their_variance + rounding_variance)

    gaps = [gap(50, 50), gap(30, 40), gap(70, 60), gap(80.5, 80)]
    described = section(page, "table1").partition("<h4>Reconstructed")[0]
    circles = re.findall(r'cy="([\d.]+)".*<title>(.*): (.*)</title>', described)
    heights, names, shown = zip(*circles, strict=True)
    assert names == ("T=50;test=kss", "T=50;test=df", "T=100;test=df", "T=200;test=df")
    assert list(shown) == [f"{value:.1f}" for value in gaps]
    # Zero is at 60 and a standard error is 6.5 higher. Gaps beyond 8 lie at the edges.
    assert list(map(float, heights)) == pytest.approx([60, 112, 8, 60 - 6.5 * gaps[3]], abs=0.05)
    assert f"their mean, <b>{sum(gaps) / 4:+.1f}</b>" in described


def test_a_table_has_only_its_own_claims_findings_and_departures_beside_it(page):
    aside = section(page, "table2").partition("<aside>")[2].partition("</aside>")[0]
    assert visible(aside) == (
        "◐ All revert The lira was revised cause narrowed down, 1 cell here "
        "Prices moved. Print has −2.00 and we have −1 (Italy)."
    )
    assert (
        "Contradicts the text: DF has no constant The paper (section 2): DF has a constant. "
        "Why: Only that fits. We grade this reconstruction as plausible. "
        "It was chosen because it fits, among at least 3 candidates."
    ) in visible(section(page, "table1"))


def test_every_link_has_its_target_and_the_figure_is_embedded(page):
    links = set(re.findall(r'href="#([^"]+)"', page))
    assert {"smooth1999-table1", "claim-smooth1999-beats_df"} <= links
    assert links <= set(re.findall(r'id="([^"]+)"', page))
    (encoded,) = re.findall(r'src="data:image/png;base64,([^"]+)"', page)
    assert Image.open(io.BytesIO(base64.b64decode(encoded))).size == (3, 2)


def test_the_provenance_names_every_version_and_data_file(page):
    text = visible(page.partition('<h2 id="provenance">')[2])
    assert "Seed 7. Scale 1." in text
    assert "numpy 2.0 and 2.1. Data file SHA-256 rates.csv abc123" in text


def test_a_reduced_run_with_missing_data_says_so(paper):
    run = RUN | {"scale": "Scale 0.1.", "reduced": True, "missing": ["a.csv", "b.csv"]}
    page = render("report.html", [paper], **run)
    assert '<p class="alert">Scale 0.1.</p>' in page
    assert "This run lacked 2 source files" in page
    assert "missing on that run: a.csv, b.csv." in render("scorecard.md", [paper], **run)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("table2_10", "Table 2.10"),
        ("figureC1", "Figure C1"),
        ("text6_1", "Section 6.1"),
        ("table7_own", "Table 7 (our estimates)"),
        ("footnote8_long_run", "Footnote 8 (long run)"),
        ("theorem2_3_2", "Theorem 2.3.2"),
        ("table3_size_adjusted", "Table 3 (size-adjusted)"),
        ("ppp", "Purchasing power parity"),
        ("my_table1", "my_table1"),
    ],
)
def test_an_exhibit_is_titled_as_in_its_paper(name, expected):
    assert exhibit_title(name) == expected


def test_text_stays_text_in_markdown():
    assert escape_markdown("a|b *c* [d] <e> `f` $g") == r"a\|b \*c\* \[d\] \<e\> \`f\` \$g"
