"""`snakemake --logger nlroot`, which shows a progress bar in place of the account of each job.

Snakemake imports every plugin whenever it starts, for any workflow. So nlroot itself is imported
only once this one is chosen.
"""

from logging import LogRecord

from snakemake_interface_logger_plugins.base import LogHandlerBase


class LogHandler(LogHandlerBase):  # type: ignore[misc]
    """Takes the place of Snakemake's handler for the terminal, with its filter and its format."""

    writes_to_stream = True
    writes_to_file = False
    has_filter = False
    has_formatter = False
    needs_rulegraph = False

    def __post_init__(self) -> None:
        from nlroot.pipeline.execution.terminal_log import TerminalLog

        self._terminal = TerminalLog(self.common_settings)

    def emit(self, record: LogRecord) -> None:
        """Show one of Snakemake's messages."""
        try:
            self._terminal.show(record, self.formatter)
        except Exception:  # it would end the thread that shows all later messages
            self.handleError(record)

    def close(self) -> None:
        """Remove the progress bar."""
        self._terminal.close()
        super().close()
