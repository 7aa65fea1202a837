"""The critical values with which the paper itself tests, by level and case."""

WALD = {0.05: {2: 9.04, 3: 12.16}, 0.1: {2: 7.29, 3: 10.35}}
"""Its Table 1."""

SYMMETRIC = {0.05: {2: 2.86**2, 3: 3.41**2}, 0.1: {2: 2.57**2, 3: 3.13**2}}
"""Not printed: the squares of the asymptotic Dickey-Fuller values, as its section 3 says."""

DF = {0.05: {2: -2.89, 3: -3.41}, 0.1: {3: -3.13}}
"""Not printed. Fuller's, as in the same authors' paper of 2003."""

BGG = {2: 11.31, 3: 14.61}
"""Its footnote 8, at 5%."""
