"""The name by which the Snakefile of the second release imports `hooks`."""

from nlroot.pipeline.hooks import Hooks as Runner

__all__ = ["Runner"]
