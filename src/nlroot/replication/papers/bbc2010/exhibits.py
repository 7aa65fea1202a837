"""The paper's tables and figures, and those that we add to them."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.bbc2010 import (
    diagnosis,
    estimates,
    half_lives,
    illustrations,
    linear_tests,
    lml_size,
    nonlinear_tests,
    power_checks,
    simulations,
)
from nlroot.replication.papers.bbc2010.exchange_rates import tables as exchange_rates
from nlroot.replication.papers.bbc2010.theorems import tables as theorems
from nlroot.replication.papers.common.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    """Return every table and figure, in the order of the report."""
    return [
        simulations.table1(settings["table1"]),
        simulations.table2(settings["table2"]),
        simulations.table3(settings["table3"]),
        simulations.table4(settings["table4"]),
        simulations.table4_demeaned(settings["table4"]),
        *power_checks.table4_twins(settings["table4"], settings["table2"]),
        power_checks.table4_other_sign(settings["table4"], settings["table4_other_sign"]),
        power_checks.text3_4(settings["table4"], settings["text3_4_null"], settings["text3_4"]),
        diagnosis.table4_diagnosis(settings["table4_diagnosis"]),
        linear_tests.table5(),
        linear_tests.table5_to_2000(),
        exchange_rates.table5_kpss_windows(),
        linear_tests.table6_heteroskedasticity(),
        nonlinear_tests.table6(),
        exchange_rates.table6_all_pairs(),
        lml_size.table6_size(settings["table6_size"]),
        estimates.table7(),
        estimates.table7_errors(),
        exchange_rates.table7_setar(),
        half_lives.table8(settings["table8"]),
        half_lives.text4_4(),
        half_lives.table8_own(settings["table8"]),
        half_lives.text4_4_own(),
        exchange_rates.table8_linear(),
        theorems.proposition1(settings["proposition1"]),
        theorems.proposition2(settings["proposition2"]),
        theorems.proposition2_displayed(settings["proposition2_displayed"]),
        theorems.proposition2_consistency(settings["proposition2_consistency"]),
        theorems.proposition3(settings["proposition3"]),
        theorems.proposition4(settings["proposition4"]),
        illustrations.figure2(),
        illustrations.figure3(),
        illustrations.figure_c(),
    ]
