"""What is particular to the later papers: their quirks, and facts that their data must give."""

import re

import numpy as np
import pytest
import reference
from harness import compared, computed, declared
from statsmodels.tsa.adfvalues import mackinnoncrit

from nlroot.exhibits.cells import Note
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.streams import Draws
from nlroot.papers import critical_values as critical
from nlroot.papers.abg2011 import complex_series
from nlroot.papers.bbc2010 import printed
from nlroot.papers.heinen2011.chapter3 import designs
from nlroot.papers.heinen2011.chapter6 import procedures
from nlroot.papers.ks2006 import quirks
from nlroot.statistics.linearity import expansion
from nlroot.statistics.sample import TRENDS, Sample


def test_the_bgg_statistic(rng):
    y = reference.adjust(rng.standard_normal(100).cumsum(), "c")
    change, x, _ = reference.pieces(y, 0)
    radii = np.arange(1, 9) / 16 * np.ptp(np.quantile(y, [0.1, 0.9]))
    walds = [reference.wald(change, [], [x * (abs(x) > r), x * (abs(x) <= r)]) for r in radii]
    assert quirks.bgg(Sample(y, "c"))[0] == pytest.approx(max(walds), 1e-7)


def test_the_complex_series_and_its_statistics(rng):
    shocks = rng.standard_normal((1, 40))
    y = [0j]
    for shock in shocks[0]:
        y.append(y[-1] - 0.3 * y[-1] * (1 - (1 + y[-1] ** 2 + 4 * y[-1]) ** -0.8) + shock)
    paths = complex_series.complex_paths(shocks, -0.3, 0.8, 4.0, 1.0)
    np.testing.assert_allclose(paths[0], y[1:], rtol=1e-6)
    assert abs(paths.imag).max() > 0.01
    centred = paths[0] - paths[0].mean()
    for name, powers in (("qem", [3, 5, 7]), ("w_nl", [2, 3]), ("f_nl", [2, 3, 4])):
        design = centred[:-1, None] ** powers
        fitted = design @ np.linalg.lstsq(design, np.diff(centred))[0]
        variance = np.sum((np.diff(centred) - fitted) ** 2) / (38 - len(powers))
        expected = (np.vdot(fitted, fitted) / len(powers) / variance).real
        assert complex_series.measure(paths)[f"{name}.case2"][0] == pytest.approx(expected, 1e-7)


def test_an_inadmissible_k_is_undefined_as_described(tmp_path):
    small = {"table4": {"T": [100], "phi": [-0.7]}, "critical_values": {"T": 100}}
    rows = compared("abg2011", "table4", tmp_path, 0.001, **small)
    verdicts = {
        (r.published.keys["k"], r.ours.reading, r.verdict == "undefined")
        for r in rows
        if r.verdict != "no_data"
    }
    assert verdicts == {
        ("0", "described", False),
        ("4", "described", True),
        ("4", "reconstructed", False),
    }


def test_two_papers_share_the_long_walks():
    first, second = declared("abg2011")["table1"], declared("heinen2011")["table2_6"]
    assert first.experiments[0].identity == second.experiments[0].identity


def test_the_nominal_euro_rates_reproduce_and_the_real_ones_do_not(downloads, tmp_path):
    both = compared("abg2011", "text6_3", tmp_path, downloads=downloads)
    assert not [r for r in both if r.ours.reading == "described" and r.verdict == "match"]
    rows = [r for r in both if r.ours.reading == "reconstructed"]
    gaps = [
        r.gap
        for r in rows
        if r.published.keys["test"] != "tau" and "south_africa" not in r.published.name
    ]
    assert len(gaps) == 11
    assert np.abs(gaps).max() < 0.005


def test_the_memory_estimates(downloads, tmp_path):
    rows = compared("heinen2011", "text6_4", tmp_path, 0.01, downloads)
    found = {row.published.name: round(row.ours.value, 2) for row in rows}
    assert [found[f"parameter={d};quantity=estimate"] for d in ("d", "d0", "d1")] == [
        0.61,
        0.23,
        0.68,
    ]


def test_the_numbers_fed_back_are_the_printed_ones():
    assert (critical.KSS[0.05][2], critical.WALD[0.05][2]) == (-2.93, 9.04)
    assert [critical.bbc_table2("sup_lr", 0.05, T) for T in (200, 304, 436)] == [
        14.29,
        14.06,
        13.78,
    ]
    assert printed.TABLE7["FRF/DEM"]["gamma"] == 4884.2


def test_fullers_values_are_near_mackinnons():
    for table, T in ((critical.DF_LIMIT, np.inf), (critical.DF_250, 250)):
        for alpha, values in table.items():
            for case, value in values.items():
                theirs = mackinnoncrit(1, TRENDS[case - 1], T)[(0.01, 0.05, 0.1).index(alpha)]
                assert value == pytest.approx(theirs, abs=0.012)


def test_the_unprinted_critical_values_are_those_that_we_simulate(tmp_path):
    table = declared("abg2011", critical_values={"T": 2000})["critical_values"]
    typed = {"w_nl": critical.W_NL, "f_nl": critical.F_NL, "tau": critical.TAU}
    for cell in computed(table, tmp_path, 0.2):
        if cell.keys["alpha"] == 0.05:
            value = typed[cell.keys["test"]][0.05][cell.keys["case"]]
            assert value == pytest.approx(cell.value, abs=0.05 + 3 * cell.std_error)


def test_an_increment_that_explodes_is_undefined_as_described(tmp_path):
    rows = compared("heinen2011", "table2_4", tmp_path, 0.02, table2_4={"T": [1000], "kappa": [1]})
    found = {(r.published.keys["phi"], r.ours.reading): r for r in rows if r.verdict != "no_data"}
    assert found["0.8", "described"].verdict == "undefined"
    assert found["0.5", "described"].verdict == "differs"
    assert found["0.5", "reconstructed"].verdict == "match"


def test_the_pretest_is_bounded_and_counts_what_it_lacks(monkeypatch):
    monkeypatch.setattr(designs, "MOST_DRAWS", 2)
    design = SeriesDesign(designs.THREE_REGIMES, 100, lambda y: designs.pvalues(y, ("lm_serial",)))
    measured = designs.Pretested(design).run(Draws(1, "test", 0, 64))
    kept = np.isfinite(measured["lm_serial1"])
    assert 0 < kept.sum() < 30
    assert measured["drawn"][kept].sum() <= 128


def test_the_pretests_acceptance_is_reported(tmp_path, rng):
    results = computed(declared("heinen2011", table3_2={"T": [300]})["table3_2"], tmp_path, 0.004)
    (note,) = (r.text for r in results if isinstance(r, Note) and "pre-test" in r.text)
    series = SeriesDesign(designs.LSTAR, 300, None, 500).series(rng.standard_normal((4000, 800)))
    share = np.mean(expansion(series, 3, even=True).pvalue < 0.05)
    assert float(re.search(r"kept (\d+)%", note)[1]) == pytest.approx(100 * share, abs=4)


def test_the_drifting_process(rng):
    shocks, y = rng.standard_normal((1, 30)), [0.0]
    for t, shock in enumerate(shocks[0], start=1):
        change = 1 - (1 + (max(t - 10, 0) / 20) ** 2) ** -3
        y.append(
            2 * change
            - 0.2 * y[-1]
            + (1.1 - 0.9 * change) * y[-1] * (1 - 1 / (1 + y[-1] ** 2))
            + shock
        )
    np.testing.assert_allclose(designs.Drifting(10).paths(shocks)[0], y[1:])


def test_the_reconstructed_detector(rng):
    y = rng.standard_normal(120)
    expected = [
        abs(y[max(k - 20, 40) : k].sum() - y[:40].sum() / 2) / y[k - 20 : k].std(ddof=1) / 40**0.5
        for k in range(41, 121)
    ]
    np.testing.assert_allclose(procedures.detector("reconstructed", y[None], 40, 0.5)[0], expected)
