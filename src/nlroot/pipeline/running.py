"""The name by which the scripts of the first release import `job_log`."""

from nlroot.pipeline.execution.job_log import logged

__all__ = ["logged"]
