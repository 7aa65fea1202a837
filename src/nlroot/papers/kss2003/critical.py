"""The critical values with which the paper itself tests, by level and case."""

KSS = {0.05: {1: -2.22, 2: -2.93, 3: -3.40}, 0.1: {1: -1.92, 2: -2.66, 3: -3.13}}
"""Its Table 1."""

EG = {1: 3.75, 2: 4.56, 3: 6.08}
"""Its footnote 6, at 5%."""

DF = {0.05: {1: -1.95, 2: -2.89, 3: -3.41}, 0.1: {2: -2.58}}
"""Not printed. These are Fuller's: asymptotic, but for T = 100 in case 2, where the marks of
Table 5 show that -2.87 did not reject at 5%."""
