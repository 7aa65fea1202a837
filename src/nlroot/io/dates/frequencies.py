"""The one-letter codes for the kind of period that a label names."""

ANNUAL = "Y"
"""The code of a calendar or fiscal year. pandas has the same one."""
HALF_YEARLY = "H"
"""The code of a half-year. In pandas, half-years become months that are six apart."""
QUARTERLY = "Q"
"""The code of a quarter. pandas has the same one."""
MONTHLY = "M"
"""The code of a month. pandas has the same one."""
DAILY = "D"
"""The code of any label that gives a day, however far apart the days are, and of a time of day."""
COUNTED = "#"
"""The code of a plain number that counts periods and names no date."""

FREQUENCY_WORDS = {
    ANNUAL: "annual",
    HALF_YEARLY: "half-yearly",
    QUARTERLY: "quarterly",
    MONTHLY: "monthly",
    DAILY: "daily",
}
"""What each frequency is called in the name of a series."""
MONTHS_IN_PERIOD = {MONTHLY: 1, QUARTERLY: 3, HALF_YEARLY: 6, ANNUAL: 12}
"""The length in months of each kind of period that is made of whole months."""
