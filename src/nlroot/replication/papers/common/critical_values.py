"""Every critical value with which a paper tests, by level and then by case.

Printed ones are read from data/published, and are typed nowhere else. Look them up inside a
function, and not in a module's constant: `exhibits.printed_tables` says why.
"""

from collections.abc import Iterator, Mapping

from nlroot.replication.exhibits.printed_tables import PrintedTable

ByLevel = Mapping[float, dict[int, float]]
"""Critical values by level and case: `KSS[0.05][2]` is the 5% value for a de-meaned series."""


class _PrintedValues(ByLevel):
    """The values of a printed table at these levels, which are read when they are looked up."""

    def __init__(self, table: PrintedTable, levels: tuple[float, ...] = (0.01, 0.05, 0.1)) -> None:
        self._table = table
        self._levels = levels

    def __getitem__(self, alpha: float) -> dict[int, float]:
        if alpha not in self._levels:
            raise KeyError(alpha)
        return {case: self._table.value(case=case, alpha=alpha) for case in (1, 2, 3)}

    def __iter__(self) -> Iterator[float]:
        return iter(self._levels)

    def __len__(self) -> int:
        return len(self._levels)


def _squared(values: dict[int, float]) -> dict[int, float]:
    """Return the squares of the values for cases 2 and 3, the only ones that ks2006 uses."""
    return {case: values[case] ** 2 for case in (2, 3)}


KSS = _PrintedValues(PrintedTable("kss2003", "table1"))
"""The values of Kapetanios, Shin and Snell's t_NL."""
EG = _PrintedValues(PrintedTable("kss2003", "footnote6"), levels=(0.05,))
"""The values of Enders and Granger's F statistic."""
WALD = _PrintedValues(PrintedTable("ks2006", "table1"))
"""The values of Kapetanios and Shin's asymmetric Wald statistics."""
BGG = _PrintedValues(PrintedTable("ks2006", "footnote8"), levels=(0.05,))
"""The values of Bec, Guay and Guerre's sup Wald statistic, on Kapetanios and Shin's grid."""
QEM = _PrintedValues(PrintedTable("abg2011", "table1"))
"""The values of Addo, Billio and Guégan's QEM statistic."""
F_STAR = _PrintedValues(
    PrintedTable("heinen2011", "table2_6"), levels=(0.01, 0.025, 0.05, 0.075, 0.1)
)
"""The values of Heinen's F*, which is the same statistic as QEM."""

DF_LIMIT: ByLevel = {0.05: {1: -1.95, 2: -2.86, 3: -3.41}, 0.1: {2: -2.57, 3: -3.13}}
"""Fuller's asymptotic values of the Dickey-Fuller t ratio."""
DF_100: ByLevel = {0.05: DF_LIMIT[0.05] | {2: -2.89}, 0.1: DF_LIMIT[0.1] | {2: -2.58}}
"""Fuller's values for T = 100 in case 2, and his asymptotic ones in the other cases."""
DF_250: ByLevel = {0.01: {2: -3.46}, 0.05: {2: -2.88}, 0.1: {2: -2.57}}
"""Fuller's values for T = 250 in case 2."""
SQUARED_DF: ByLevel = {alpha: _squared(values) for alpha, values in DF_LIMIT.items()}
"""The values of Kapetanios and Shin's symmetric Wald statistics, whose limit is DF squared."""
KPSS: ByLevel = {0.05: {2: 0.463}}
"""The asymptotic value of the KPSS test of stationarity around a mean."""

# abg2011 prints no values for the next three. They are rounded from our table `critical_values`.
W_NL: ByLevel = {0.05: {1: 4.9, 2: 5.1, 3: 6.5}}
"""The values of Dieu-Hang and Kompas's W_nl, as an F statistic."""
F_NL: ByLevel = {0.05: {1: 3.7, 2: 3.8, 3: 4.7}}
"""The values of Pascalau's F_NL, as an F statistic."""
TAU: ByLevel = {0.05: {1: 9.8, 2: 10.1, 3: 13.0}}
"""The values of Kruse's τ."""


def bbc_table2(test: str, alpha: float, T: int) -> float:
    """Return the value in Table 2 of bbc2010 at the printed sample size nearest to T."""
    nearest = min((200, 300, 400), key=lambda size: abs(size - T))
    return PrintedTable("bbc2010", "table2").value(test=test, alpha=alpha, T=nearest)


def listed(values: dict[int, float], cases: tuple[int, ...] = (1, 2, 3)) -> str:
    """Return the values of these cases as markup for a note."""
    return ", ".join(f"${values[case]:.2f}$" for case in cases)
