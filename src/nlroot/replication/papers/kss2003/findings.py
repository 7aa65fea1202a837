"""Where our numbers depart from the paper's, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _eg_size(r: Readings) -> str:
    ours, printed = (quoted(n.all("table2", test="eg", T=50)) for n in (r.described, r.printed))
    return f"At T = 50 its mean size is {ours}%, against {printed}% in print."


FINDINGS = [
    Finding(
        "table2 table3 table4",
        "repaired",
        "found",
        "EG was not run as described",
        "Its printed size and power are too low. So EG is not undersized, and KSS's lead over it "
        "is smaller than printed.",
        where={"test": "eg"},
        quote=_eg_size,
    ),
    Finding(
        "table3",
        "misprinted",
        "found",
        "A misprint in EG's power",
        "It exceeds its neighbour at a larger θ.",
    ),
    Finding(
        "table2 table3 table4",
        "remaining",
        "narrowed",
        "The rule for EG is only approximate",
        "It overshoots for the sizes, and where the raw series seldom changes sign.",
        where={"test": "eg"},
    ),
    Finding(
        "table2 table3 table4",
        "remaining",
        "narrowed",
        "Dickey-Fuller's critical values are not printed",
        "Ours reject a little more often, mostly in case 1, as they would if the paper's value "
        "were slightly stricter than Fuller's.",
        where={"test": "df"},
    ),
    Finding(
        "table3 table4",
        "remaining",
        "unknown",
        "A few powers of KSS differ slightly",
        "They bear on no conclusion.",
        where={"test": "kss"},
    ),
    Finding(
        "text3",
        "repaired",
        "found",
        "The persistence figures take the mean too early",
        "The process is more persistent than they say, which changes no conclusion.",
    ),
    Finding(
        "table5",
        "remaining",
        "narrowed",
        "Most interest rates are substitutes",
        "Few of the paper's instruments could be had, so these gaps do not count against it.",
        where={"series": "real_interest_rate"},
    ),
    Finding(
        "table5",
        "remaining",
        "narrowed",
        "The exchange rates are of another vintage",
        "The unit-root statistics come near. The ARCH test and the estimates of θ are more "
        "sensitive to the data and to the lags kept.",
        where={"series": "real_exchange_rate"},
    ),
]
