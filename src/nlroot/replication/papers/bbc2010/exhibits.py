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
    simulations,
)
from nlroot.replication.papers.common.settings import Settings


def declare(settings: Settings) -> list[Exhibit]:
    """Return every table and figure, in the order of the report."""
    return [
        simulations.table1(settings["table1"]),
        simulations.table2(settings["table2"]),
        simulations.table3(settings["table3"]),
        simulations.table4(settings["table4"]),
        simulations.table4_demeaned(settings["table4"]),
        diagnosis.table4_diagnosis(settings["table4_diagnosis"]),
        linear_tests.table5(),
        linear_tests.table5_to_2000(),
        linear_tests.table6_heteroskedasticity(),
        nonlinear_tests.table6(),
        lml_size.table6_size(settings["table6_size"]),
        estimates.table7(),
        estimates.table7_errors(),
        half_lives.table8(settings["table8"]),
        half_lives.text4_4(),
        half_lives.table8_own(settings["table8"]),
        half_lives.text4_4_own(),
        illustrations.figure2(),
        illustrations.figure3(),
        illustrations.figure_c(),
    ]
