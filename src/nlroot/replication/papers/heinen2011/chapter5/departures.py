"""Where we do not simply follow the text of chapter 5."""

from nlroot.replication.exhibits.departures import Departure

ERROR_ROOT = Departure(
    name="error_root",
    kind="typo",
    where="equation (5.14)",
    text="The slope's standard error is given by the formula of its variance.",
    ours="the standard error is the root of equation (5.14)",
    why="As printed, the test does not behave as the text says even for a small σ.",
)
"""The t ratio is the usual one."""

MODULUS = Departure(
    name="modulus",
    kind="open",
    where="sections 5.2 to 5.4",
    text="It takes the logarithm of a random walk, and does not say how where that is negative.",
    ours="the logarithm is of the absolute value, for a walk from zero",
    why="The conclusion mentions it, and it has the peak in rejections that the text reports.",
    candidates=6,
)
"""The logarithm of a walk is ln|z_t|."""
