"""Where our numbers depart from those of chapter 3, and why."""

import math

from nlroot.replication.exhibits.findings import Finding, Readings, quoted

ASYMMETRY_ERROR = 100 * 2 / math.sqrt(5000)
"""The Monte Carlo error of the thesis's Figure 3.4 on impact, in per cent of σ.

Equation (3.32) subtracts twice a baseline that section 3.7 estimates by a mean of 5,000 draws.
"""


def _gradients(readings: Readings) -> str:
    whole = quoted(readings.described.all("table3_2", alpha=0.05))
    fitted = quoted(readings.described.all("table3_2_as_fitted", alpha=0.05))
    printed = quoted(readings.printed.all("table3_2", alpha=0.05))
    return (
        f"The mean power at 5% is {whole}% with the whole gradient and {fitted}% with that of the "
        f"estimated parameters, against {printed}% in print."
    )


def _sizes_by_delay(readings: Readings) -> str:
    first = quoted(readings.described.all("table3_5", alpha=0.05))
    second = quoted(readings.reconstructed.all("table3_5", alpha=0.05))
    printed = quoted(readings.printed.all("table3_5", alpha=0.05))
    return (
        f"The mean size at 5% is {first}% with delay 1 and {second}% with delay 2, against "
        f"{printed}% in print."
    )


def _largest_asymmetries(readings: Readings) -> str:
    # The de-meaned series gives the fit that is nearer to the thesis's.
    small = quoted(readings.reconstructed.all("text3_7", histories="extreme", shock=1))
    large = quoted(readings.reconstructed.all("text3_7", histories="extreme", shock=2))
    return (
        f"For our fit to the de-meaned series, the largest asymmetry from any month is {small}% of "
        f"σ for the smaller shock and {large}% for the larger. A baseline from 5,000 independent "
        f"draws would add an error of about {ASYMMETRY_ERROR:.0f}%."
    )


FINDINGS = [
    Finding(
        "table3_5 table3_6",
        covers="repaired",
        cause="narrowed",
        title="The printed sizes are consistent with a second delay of 2",
        text="Section 3.4.2 admits no second delay at order 1. With delay 1, the test of no "
        "remaining nonlinearity repeats terms on which the pre-test selected the series, and "
        "rejects too often. Delay 2 exceeds the order, and gives these cells.",
        quote=_sizes_by_delay,
    ),
    Finding(
        "table3_1 table3_5 table3_8",
        covers="remaining",
        cause="unknown",
        title="Some sizes differ by about a point",
        text="Nearly all are at T = 300, and those of Table 3.5 are with delay 2. The differences "
        "are too small to matter to a user of the tests.",
    ),
    Finding(
        "table3_2 table3_2_as_fitted",
        covers="remaining",
        cause="narrowed",
        title="The power against LSTAR turns on the gradient",
        text="The whole gradient has even terms, which absorb what an LSTAR adds. The printed "
        "powers lie between those with that gradient and those with the gradient of the estimated "
        "parameters alone. No form that we tried gives them.",
        quote=_gradients,
    ),
    Finding(
        "table3_2",
        covers="misprinted",
        cause="unknown",
        title="One entry cannot arise from the stated replications",
        text="Its last digit may be a misprint or a scanning error. It differs from ours as the "
        "rest of its table does.",
    ),
    Finding(
        "table3_4",
        covers="misprinted",
        cause="found",
        title="A column of Table 3.4 seems to be misprinted",
        text="Its powers lie below those for q = 2, unlike in every other block.",
    ),
    Finding(
        "table3_4",
        covers="remaining",
        cause="unknown",
        title="A few powers against serial correlation differ slightly",
        text="They are for the shortest sample and the strongest correlation.",
        where={"T": 300, "rho": 0.6},
    ),
    Finding(
        "table3_6 table3_7",
        covers="remaining",
        cause="unknown",
        title="We cannot reproduce the power against remaining nonlinearity",
        text="With delay 2 the test has little power against a third regime, as in print. With "
        "either delay, it tells a TSTAR from an LSTAR less often in large samples than is "
        "printed. Of about 9,700 forms that we tried, none gives Tables 3.5 to 3.7 together.",
    ),
    Finding(
        "table3_9",
        covers="remaining",
        cause="unknown",
        title="The constancy test has more power in short samples than is printed",
        text="We tried 620 forms of the process and the test. The nearest starts the drift during "
        "the burn-in, and tests the intercepts' drift too. It had the printed rise of power with T "
        "but matched almost no cell, so we do not keep it as a reconstruction.",
    ),
    Finding(
        "table3_11",
        covers="repaired",
        cause="narrowed",
        title="The de-meaned series gives the statistic for serial independence",
        text="It gives none of the other three statistics, so this is weak evidence.",
    ),
    Finding(
        "table3_11",
        covers="remaining",
        cause="narrowed",
        title="The German checks depend on a fit that we cannot reproduce",
        text="Neither reading gives the speed of Table 3.10, on which these statistics depend. The "
        "test of no remaining nonlinearity also depends on a delay that the thesis does not state.",
    ),
    Finding(
        "text3_7 figure3_4",
        covers="nothing",
        cause="unknown",
        title="The German response to a small shock is almost symmetric",
        text="Section 3.7 finds larger responses to negative shocks. The model is symmetric about "
        "zero, so that must come from the history, which is not stated, or from the resampled "
        "errors. The thesis claims no magnitude, and we have not seen its figure, so we give no "
        "verdict.",
        quote=_largest_asymmetries,
    ),
]
"""The chapter's findings. A cell that differs belongs to the first one that covers it."""
