"""The stages of the study."""

from enum import StrEnum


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
