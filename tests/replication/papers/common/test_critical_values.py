import numpy as np
import pytest
from checkout import ROOT
from statsmodels.tsa.adfvalues import mackinnoncrit

from nlroot.core.statistics.sample import TRENDS
from nlroot.replication.papers.bbc2010 import printed
from nlroot.replication.papers.common import critical_values as critical
from nlroot.support.csv_files import read_csv


def test_the_numbers_fed_back_are_the_printed_ones():
    assert (critical.KSS[0.05][2], critical.WALD[0.05][2]) == (-2.93, 9.04)
    assert [critical.bbc_table2("sup_lr", 0.05, T) for T in (200, 304, 436)] == [
        14.29,
        14.06,
        13.78,
    ]
    assert printed.printed_estimates("FRF/DEM")["gamma"] == 4884.2


def test_fullers_values_are_near_mackinnons():
    for table, T in ((critical.DF_LIMIT, np.inf), (critical.DF_250, 250)):
        for alpha, values in table.items():
            for case, value in values.items():
                theirs = mackinnoncrit(1, TRENDS[case - 1], T)[(0.01, 0.05, 0.1).index(alpha)]
                assert value == pytest.approx(theirs, abs=0.012)


def test_fullers_values_are_those_of_his_table():
    assert critical.DF_LIMIT == {0.05: {1: -1.95, 2: -2.86, 3: -3.41}, 0.1: {2: -2.57, 3: -3.13}}
    assert critical.DF_250 == {0.01: {2: -3.46}, 0.05: {2: -2.88}, 0.1: {2: -2.57}}


def test_only_the_de_meaned_case_has_fullers_values_for_a_hundred_observations():
    assert critical.DF_100 == {0.05: {1: -1.95, 2: -2.89, 3: -3.41}, 0.1: {2: -2.58, 3: -3.13}}


def test_the_symmetric_wald_values_are_the_squares_of_fullers_limits():
    squares = critical.SQUARED_DF
    assert squares[0.05] == pytest.approx({2: 8.1796, 3: 11.6281})
    assert squares[0.1] == pytest.approx({2: 6.6049, 3: 9.7969})


def test_the_kpss_value_is_that_of_kwiatkowski_and_others():
    assert critical.KPSS == {0.05: {2: 0.463}}


@pytest.mark.parametrize(
    ("values", "table"),
    [
        (critical.KSS, "kss2003/table1"),
        (critical.EG, "kss2003/footnote6"),
        (critical.WALD, "ks2006/table1"),
        (critical.BGG, "ks2006/footnote8"),
        (critical.QEM, "abg2011/table1"),
        (critical.F_STAR, "heinen2011/table2_6"),
    ],
)
def test_each_test_has_every_value_of_its_own_printed_table(values, table):
    for row in read_csv(ROOT / f"data/published/{table}.csv"):
        assert values[float(row["alpha"])][int(row["case"])] == float(row["printed"])


def test_the_values_that_no_paper_prints_are_our_rounded_quantiles():
    assert critical.W_NL == {0.05: {1: 4.9, 2: 5.1, 3: 6.5}}
    assert critical.F_NL == {0.05: {1: 3.7, 2: 3.8, 3: 4.7}}
    assert critical.TAU == {0.05: {1: 9.8, 2: 10.1, 3: 13.0}}


def test_bbc_table2_is_read_by_test_level_and_nearest_sample_size():
    for row in read_csv(ROOT / "data/published/bbc2010/table2.csv"):
        for T in (int(row["T"]) - 10, int(row["T"]) + 10):
            assert critical.bbc_table2(row["test"], float(row["alpha"]), T) == float(row["printed"])


def test_a_note_lists_the_values_of_the_cases_asked_for():
    values = {1: -1.954, 2: -2.9, 3: -3.41}
    assert critical.listed(values) == "$-1.95$, $-2.90$, $-3.41$"
    assert critical.listed(values, (2, 3)) == "$-2.90$, $-3.41$"
