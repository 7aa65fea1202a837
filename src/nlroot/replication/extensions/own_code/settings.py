"""The settings of a process that a user's code may change, and that other code must not feel."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np


class OwnSettings:
    """The settings under which one user's file runs. What it changes lasts, for itself alone."""

    def __init__(self) -> None:
        self._own = replace(_ProcessSettings.current(), dont_write_bytecode=True)

    @contextmanager
    def in_place(self) -> Iterator[None]:
        """Use this file's settings for the length of the block."""
        usual = _ProcessSettings.current()
        try:
            self._own.apply()
            yield
        finally:
            with suppress(FileNotFoundError):  # the code may have removed its working folder
                self._own = _ProcessSettings.current()
            usual.apply()


@dataclass(frozen=True)
class _ProcessSettings:
    working_folder: Path
    floating_point_errors: Any
    warning_filters: Any
    dont_write_bytecode: bool

    @classmethod
    def current(cls) -> "_ProcessSettings":
        return cls(
            working_folder=Path.cwd(),
            floating_point_errors=np.geterr(),
            warning_filters=warnings.filters,
            dont_write_bytecode=sys.dont_write_bytecode,
        )

    def apply(self) -> None:
        os.chdir(self.working_folder)
        np.seterr(**self.floating_point_errors)
        # `catch_warnings` would forget which warnings were shown, and repeat them for each block.
        warnings.filters = list(self.warning_filters)
        sys.dont_write_bytecode = self.dont_write_bytecode
