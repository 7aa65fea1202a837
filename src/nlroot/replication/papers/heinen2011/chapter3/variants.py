"""Tables that the thesis does not print, for two tests in the form that its text defines.

Our Tables 3.1 and 3.2 use a gradient that was chosen by its fit, and Tables 3.5 and 3.6 have an
order at which the text admits no second delay. No verdict should rest on either choice.
"""

from dataclasses import replace

from nlroot.core.processes.base import Process
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.common.simulated import pvalue_rules
from nlroot.replication.papers.heinen2011.chapter3 import departures, measures, processes
from nlroot.replication.papers.heinen2011.chapter3.rates import pretested_experiment, rate_table


def declare(settings: Settings) -> list[Table]:
    """Return the size and the power of each variant."""
    return [
        as_fitted_table("table3_1_as_fitted", "Size", processes.TSTAR, settings),
        as_fitted_table("table3_2_as_fitted", "Power", processes.LSTAR, settings),
        order_two_table("table3_5_order2", "Size", processes.TSTAR, settings),
        order_two_table("table3_6_order2", "Power", processes.THREE_REGIMES, settings),
    ]


def as_fitted_table(name: str, rate_name: str, process: Process, settings: Settings) -> Table:
    """Declare Table 3.1 or 3.2 for the gradient of the estimated parameters alone."""
    experiment = pretested_experiment(
        settings[name], lambda: process, measures.against_lstar_as_fitted, nanoseconds=150
    )
    caption = (
        f"{rate_name} of the test against LSTAR with the gradient of the estimated parameters alone"
    )
    table = rate_table(name, caption, experiment, pvalue_rules("lm_lstar"))
    return replace(table, printed=False, departures=(departures.PRETEST, departures.FIT))


def order_two_table(name: str, rate_name: str, process: Process, settings: Settings) -> Table:
    """Declare Table 3.5, or the first panel of Table 3.6, for a fit of order 2 and e = 2."""
    experiment = pretested_experiment(
        settings[name], lambda: process, measures.remaining_at_order_two, nanoseconds=400
    )
    table = rate_table(
        name,
        f"{rate_name} of the test of no remaining nonlinearity for a fit of order 2",
        experiment,
        pvalue_rules("lm_remaining"),
        own_departures=(departures.DEGREES_OF_FREEDOM,),
    )
    note = (
        "The delays are $d = 1$ and $e = 2$. No lower order allows two different delays, which "
        f"section 3.4.2 requires. {table.note}"
    )
    return replace(table, note=note, printed=False)
