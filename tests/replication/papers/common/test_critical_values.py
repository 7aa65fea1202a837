import numpy as np
import pytest
from statsmodels.tsa.adfvalues import mackinnoncrit

from nlroot.core.statistics.sample import TRENDS
from nlroot.replication.papers.bbc2010 import printed
from nlroot.replication.papers.common import critical_values as critical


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
