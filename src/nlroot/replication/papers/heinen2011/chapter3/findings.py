"""Where our numbers depart from those of chapter 3, and why."""

from nlroot.replication.exhibits.findings import Finding, Readings, quoted


def _gradients(readings: Readings) -> str:
    whole = quoted(readings.described.all("table3_2", alpha=0.05))
    fitted = quoted(readings.described.all("table3_2_as_fitted", alpha=0.05))
    printed = quoted(readings.printed.all("table3_2", alpha=0.05))
    return (
        f"The mean power at 5% is {whole}% with the whole gradient and {fitted}% with that of the "
        f"estimated parameters, against {printed}% in print."
    )


FINDINGS = [
    Finding(
        "table3_1 table3_5 table3_8",
        covers="remaining",
        cause="unknown",
        title="Some sizes differ by about a point",
        text="Nearly all are at T = 300. The tests hold their size all the same.",
    ),
    Finding(
        "table3_2 table3_2_as_fitted",
        covers="remaining",
        cause="narrowed",
        title="The power against LSTAR turns on the gradient",
        text=(
            "The whole gradient has even terms, which absorb what an LSTAR adds. Print lies "
            "between the two choices."
        ),
        quote=_gradients,
    ),
    Finding(
        "table3_2",
        covers="misprinted",
        cause="unknown",
        title="One entry cannot arise from the stated replications",
        text="It differs as the rest of its table does.",
    ),
    Finding(
        "table3_4",
        covers="misprinted",
        cause="found",
        title="A misprinted column in Table 3.4",
        text="Its powers lie below those for q = 2, unlike in every other block.",
    ),
    Finding(
        "table3_4",
        covers="remaining",
        cause="unknown",
        title="A few powers are a little low",
        text="They are for the shortest sample and the strongest correlation.",
        where={"T": 300, "rho": 0.6},
    ),
    Finding(
        "table3_6 table3_7",
        covers="remaining",
        cause="unknown",
        title="The test of no remaining nonlinearity has little power",
        text="It has little against a third regime, as in print, and next to none against a wrong "
        "transition function, unlike in print.",
    ),
    Finding(
        "table3_9",
        covers="repaired",
        cause="narrowed",
        title="A power of the constancy test comes back",
        text="See the rest of its table.",
    ),
    Finding(
        "table3_9",
        covers="remaining",
        cause="narrowed",
        title="The drift seems to start in the burn-in",
        text="As described the test has far more power than printed in short samples. The "
        "reconstruction comes near, but does not solve the table.",
    ),
    Finding(
        "table3_11",
        covers="repaired",
        cause="narrowed",
        title="A check comes back on the de-meaned series",
        text="There no test rejects, as in print.",
    ),
    Finding(
        "table3_11",
        covers="remaining",
        cause="narrowed",
        title="The checks follow a fit that does not replicate",
        text="As described, the test of no remaining nonlinearity rejects.",
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
