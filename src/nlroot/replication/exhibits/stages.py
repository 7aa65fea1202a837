"""The stages of the study, and the one to which a table or figure belongs."""

from __future__ import annotations

from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nlroot.replication.exhibits.declarations import Exhibit  # which imports this module


class Stage(StrEnum):
    """A stage of the study. They are listed in the order in which a paper goes through them."""

    CRITICAL_VALUES = "critical_values"
    """The simulation of a statistic's quantiles under the null."""
    SIZE_POWER = "size_power"
    """Size and power, and every other Monte Carlo study of finite samples."""
    THEOREMS = "theorems"
    """Our checks of the mathematical results."""
    APPLICATIONS = "applications"
    """The work on real data, and whatever is derived from its estimates."""


def stage_of(exhibit: Exhibit) -> Stage | None:
    """Return the stage that an exhibit declares, or else the one that its inputs imply.

    An illustration or a table of formulas has no inputs, and belongs to no stage.
    """
    if exhibit.stage is not None:
        return exhibit.stage
    if exhibit.sources or exhibit.files:
        return Stage.APPLICATIONS
    if exhibit.experiments:
        return Stage.SIZE_POWER
    return None
