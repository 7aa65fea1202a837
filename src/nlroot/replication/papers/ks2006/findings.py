"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _exponential_size(readings: Readings) -> str:
    ours = quoted(readings.described.all("table2", test="w_exp"))
    printed = quoted(readings.printed.all("table2", test="w_exp"))
    return f"The mean size of W_exp is {ours}%, against {printed}% in print."


def _bgg_power(readings: Readings) -> str:
    bgg = quoted(readings.described.unprinted("table3 table4", test="w_bgg_own"))
    df = quoted(readings.described.all("table3 table4", test="df"))
    return f"With our own critical values its mean power is {bgg}%, against {df}% for DF."


def _speeds(readings: Readings) -> str:
    def mean_slope(parameter: str) -> str:
        countries = ("germany", "italy", "japan")
        slopes = readings.described.all(
            "table5", country=countries, parameter=parameter, quantity="estimate"
        )
        return quoted(slopes)

    lower = mean_slope("beta1")
    upper = mean_slope("beta2")
    return (
        f"For Germany, Italy and Japan our mean slope is {lower} after a depreciation "
        f"and {upper} after an appreciation."
    )


FINDINGS = [
    Finding(
        "table1",
        covers="remaining",
        cause="unknown",
        title="A 10% point differs",
        text="It may be a misprint. The 5% points, which the other tables use, are not affected.",
        where={"alpha": 0.1},
    ),
    Finding(
        "table2",
        covers="repaired",
        cause="narrowed",
        title="The printed sizes are too low",
        text=(
            "Most cells match all the same, because the paper's few replications leave wide "
            "errors. The recommended exponential test is somewhat oversized."
        ),
        quote=_exponential_size,
    ),
    Finding(
        "table3 table4 footnote8",
        covers="repaired",
        cause="narrowed",
        title="BGG has more power than printed",
        text="Much of that is size, since the printed critical values are too low for the test as "
        "described. The reconstruction is the best of many, so its evidence is weak.",
        where={"test": "w_bgg"},
        quote=_bgg_power,
    ),
    Finding(
        "table3 table4 footnote8",
        covers="remaining",
        cause="unknown",
        title="No reading gives all of BGG's numbers",
        text="Footnote 8 states no design. We assume as many replications as for Table 1; with far "
        "fewer, its values would be compatible with more readings.",
        where={"test": "w_bgg"},
    ),
    Finding(
        "table3 table4",
        covers="remaining",
        cause="narrowed",
        title="Dickey-Fuller has a little more power than printed",
        text="The paper does not give that test's form or critical values.",
        where={"test": "df"},
    ),
    Finding(
        "table5",
        covers="repaired",
        cause="narrowed",
        title="The real exchange rate's sign seems to be reversed",
        text=(
            "With the text's sign, the faster regime is the other one for Germany, Italy and "
            "Japan. On our data fast reversion follows appreciation, which is the reverse of the "
            "paper's dread of depreciation. The text may mean the dollar's appreciation, but its "
            "argument then points the wrong way."
        ),
        quote=_speeds,
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="unknown",
        title="Canada's series cannot be the authors'",
        text=(
            "Its printed upper threshold lies far beyond our series' ninth decile, which bounds "
            "the grid."
        ),
        where={"country": "canada"},
    ),
    Finding(
        "table5",
        covers="remaining",
        cause="narrowed",
        title="The prices are substitutes",
        text=(
            "They are producer prices, and start a decade or two late for Germany, Italy and "
            "Japan. The data are too different to count these gaps against the paper."
        ),
    ),
]
"""Our explanations. A cell that differs from print belongs to the first one that covers it."""
