"""The tables and figures of chapter 2, and those that we add to check its conclusions."""

from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.papers.common.settings import Settings
from nlroot.replication.papers.heinen2011.chapter2 import (
    application,
    estimation,
    illustrations,
    linearity,
    rivals,
    small_errors,
    unit_root,
)
from nlroot.replication.papers.heinen2011.chapter2.german_checks import tables as german_tables
from nlroot.replication.papers.heinen2011.chapter2.theorems import f_star, speed


def declare(settings: Settings) -> list[Exhibit]:
    """Return them in the order of the report."""
    return [
        *estimation.declare(settings),
        *linearity.declare(settings),
        *unit_root.declare(settings),
        *rivals.power_tables(settings),
        *small_errors.declare(settings["figure2_6"]),
        small_errors.lengths_table(settings["text2_3_3_curves"]),
        *application.declare(),
        german_tables.tests_table(),
        german_tables.regimes_table(),
        *illustrations.declare(),
        speed.variance_table(settings["theorem2_2_4"]),
        f_star.limit_without_lags(settings["theorem2_3_2"]),
        f_star.adjusted_limits(settings["theorem2_3_2"]),
        f_star.limit_with_lags(settings["theorem2_3_3"]),
        f_star.consistency_table(settings["theorem2_3_2_consistency"]),
    ]
