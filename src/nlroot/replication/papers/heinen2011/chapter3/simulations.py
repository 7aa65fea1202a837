"""Tables 3.1 to 3.9: size and power of the misspecification tests."""

from dataclasses import replace
from functools import partial

from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import RejectionRule, pvalue_rules
from nlroot.replication.papers.heinen2011.chapter3 import departures, measures, processes, variants
from nlroot.replication.papers.heinen2011.chapter3.rates import pretested_experiment, rate_table

ALTERNATIVES = {
    "tstar": processes.THREE_REGIMES,
    "lstar": processes.LSTAR,
    "estar": processes.ESTAR,
}
"""The process in each panel of Table 3.6."""


def declare(settings: Settings) -> list[Table]:
    """Return the tables of section 3.6. All that simulate equation (3.33) share one experiment."""
    every_test = ("lm_lstar", "lm_serial", "lm_remaining", "lm_constancy", "wrong_model")
    null = pretested_experiment(
        settings["table3_1"],
        lambda: processes.TSTAR,
        partial(measures.pvalues, tests=every_test),
        nanoseconds=500,
    )
    return [
        *lstar_tables(null, settings["table3_2"]),
        *serial_tables(null, settings["table3_4"]),
        *remaining_tables(null, settings["table3_6"]),
        *constancy_tables(null, settings["table3_9"]),
        *variants.declare(settings),
    ]


def lstar_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.1 and 3.2, the size and power of the test against LSTAR (3.11)."""
    alternative = pretested_experiment(
        section,
        lambda: processes.LSTAR,
        partial(measures.pvalues, tests=("lm_lstar",)),
        nanoseconds=150,
    )
    rules = pvalue_rules("lm_lstar")
    return [
        rate_table("table3_1", "Size of the test against LSTAR", null, rules),
        rate_table("table3_2", "Power of the test against LSTAR", alternative, rules),
    ]


def serial_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.3 and 3.4, the size and power of the test of serial independence (3.15)."""
    alternative = pretested_experiment(
        section,
        partial(processes.CorrelatedErrors, processes.TSTAR),
        partial(measures.pvalues, tests=("lm_serial",)),
        variants={"rho": section["rho"]},
        nanoseconds=200,
    )
    rules = []
    for q in measures.SERIAL_ORDERS:
        rules += pvalue_rules("lm_serial", measured=f"lm_serial{q}", q=q)
    test = "the test of serial independence"
    return [
        rate_table("table3_3", f"Size of {test}", null, rules, columns=("T", "q")),
        rate_table(
            "table3_4", f"Power of {test}", alternative, rules, columns=("T", "q"), panel="rho"
        ),
    ]


def remaining_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.5 to 3.7, the size and power of the test for a third regime (3.23)."""
    alternatives = pretested_experiment(
        section,
        lambda dgp: ALTERNATIVES[dgp],
        partial(measures.pvalues, tests=("lm_remaining",)),
        variants={"dgp": list(ALTERNATIVES)},
        nanoseconds=300,
    )
    tstar_fitted = _rules_by_delay("lm_remaining")
    lstar_fitted = _rules_by_delay("wrong_model")
    test = "the test of no remaining nonlinearity"
    own = (departures.FIRST_DELAY, departures.SECOND_DELAY, departures.DEGREES_OF_FREEDOM)
    table = partial(rate_table, own_departures=own)
    return [
        table("table3_5", f"Size of {test}", null, tstar_fitted),
        table("table3_6", f"Power of {test}", alternatives, tstar_fitted, panel="dgp"),
        table("table3_7", f"Power of {test} with an LSTAR fitted", null, lstar_fitted),
    ]


def _rules_by_delay(measured: str) -> list[RejectionRule]:
    """Return the rules of the test (3.23): with e = 1 as described, and e = 2 as reconstructed."""
    rules = []
    for e, reconstruction in departures.READING_BY_DELAY.items():
        for rule in pvalue_rules("lm_remaining", measured=f"{measured}{e}"):
            rules.append(replace(rule, reconstruction=reconstruction))
    return rules


def constancy_tables(null: Experiment, section: Section) -> list[Table]:
    """Declare Tables 3.8 and 3.9, the size and power of the test of parameter constancy (3.29)."""
    alternative = pretested_experiment(
        section,
        lambda: processes.DriftingTstar(steps_before_drift=section["burn_in"]),
        partial(measures.pvalues, tests=("lm_constancy",)),
        nanoseconds=160,
    )
    rules = pvalue_rules("lm_constancy")
    test = "the test of parameter constancy"
    of_size = (departures.DEGREES_OF_FREEDOM,)
    of_power = (departures.DEGREES_OF_FREEDOM, departures.DRIFTING_INCREMENT)
    return [
        rate_table("table3_8", f"Size of {test}", null, rules, own_departures=of_size),
        rate_table("table3_9", f"Power of {test}", alternative, rules, own_departures=of_power),
    ]
