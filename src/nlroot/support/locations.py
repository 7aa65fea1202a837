"""Where the workflow's files are: inside an installed wheel, or in the checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_IN_WHEEL = _PACKAGE / "project"
_CHECKOUT = _PACKAGE.parents[1]

PROJECT = _IN_WHEEL if _IN_WHEEL.is_dir() else _CHECKOUT
"""The folder that holds the Snakefile, the rules and the printed numbers that nlroot ships."""
