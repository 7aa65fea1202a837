"""Every critical value with which a paper tests, by level and then by case.

Printed ones are read from data/published, and are typed nowhere else.
"""

from nlroot.replication.exhibits.published import printed_values

ByLevel = dict[float, dict[int, float]]


def _printed(paper: str, table: str) -> ByLevel:
    values: ByLevel = {}
    for (alpha, case), value in printed_values(paper, table, "alpha", "case").items():
        values.setdefault(float(alpha), {})[int(case)] = value
    return values


KSS = _printed("kss2003", "table1")
EG = _printed("kss2003", "footnote6")
WALD = _printed("ks2006", "table1")
BGG = _printed("ks2006", "footnote8")
QEM = _printed("abg2011", "table1")
F_STAR = _printed("heinen2011", "table2_6")
_SUP = printed_values("bbc2010", "table2", "test", "alpha", "T")

# Fuller's table of the Dickey-Fuller t ratio: its limit, and T = 100 and T = 250 in case 2.
DF_LIMIT: ByLevel = {0.05: {1: -1.95, 2: -2.86, 3: -3.41}, 0.1: {2: -2.57, 3: -3.13}}
DF_100: ByLevel = {0.05: DF_LIMIT[0.05] | {2: -2.89}, 0.1: DF_LIMIT[0.1] | {2: -2.58}}
DF_250: ByLevel = {0.01: {2: -3.46}, 0.05: {2: -2.88}, 0.1: {2: -2.57}}
SQUARED_DF: ByLevel = {
    alpha: {case: values[case] ** 2 for case in (2, 3)} for alpha, values in DF_LIMIT.items()
}
KPSS: ByLevel = {0.05: {2: 0.463}}

# abg2011 prints none for these. They are rounded from our table `critical_values`.
W_NL: ByLevel = {0.05: {1: 4.9, 2: 5.1, 3: 6.5}}
F_NL: ByLevel = {0.05: {1: 3.7, 2: 3.8, 3: 4.7}}
TAU: ByLevel = {0.05: {1: 9.8, 2: 10.1, 3: 13.0}}


def bbc_table2(test: str, alpha: float, T: int) -> float:
    """At the printed sample size nearest to T."""
    nearest = min((size for _, _, size in _SUP), key=lambda size: abs(int(size) - T))
    return _SUP[test, f"{alpha:g}", nearest]


def listed(values: dict[int, float], cases: tuple[int, ...] = (1, 2, 3)) -> str:
    """The values of some cases, as markup for a note."""
    return ", ".join(f"${values[case]:.2f}$" for case in cases)
