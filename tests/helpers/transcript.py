"""Calls the library or a command, and records the call with what came of it."""

import inspect
import re
import shlex
from contextlib import contextmanager

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from pin_format import lines_of

from nlroot import NlrootError
from nlroot.cli.main import main

# These depend on the clock or on which port was free. Only slow work reports its progress.
_ACCIDENTS = {
    r"(?m)^~?\|.*: (working \(the first run also compiles\)|\d+%(, about \S+ left)?)\n": "",
    r"127\.0\.0\.1:\d+": "SERVER",
    r"\d{4}-?\d\d-?\d\dT\d\d:?\d\d:?\d\d(\+00:00|(?=-))": "NOW",
}


class Transcript:
    """The text of one pin. A call's line starts with `>>>`, and a command's with `$`."""

    def __init__(self):
        self._lines = []
        self._mark = ""

    @contextmanager
    def roughly(self, applies=True):
        """Mark with a tilde what rests on draws that differ between processors."""
        self._mark = "~" if applies else ""
        yield
        self._mark = ""

    def call(self, function, /, *arguments, **options):
        """Record all that a function or method returns, and return it."""
        result = function(*arguments, **options)
        self._heading(f">>> {_spelled(function, arguments, options)}")
        self.show("returns", result)
        return result

    def attributes(self, names, function, /, *arguments, **options):
        """Record only the named attributes of what a function returns, and return it."""
        result = function(*arguments, **options)
        self._heading(f">>> {_spelled(function, arguments, options)}")
        for name in names:
            self.show(name, getattr(result, name))
        return result

    def refusal(self, function, /, *arguments, **options):
        """Record the message with which a function refuses its arguments."""
        with pytest.raises(NlrootError) as refused:
            function(*arguments, **options)
        self._heading(f"refused: {_spelled(function, arguments, options)}")
        self.show("NlrootError", str(refused.value))

    def command(self, line, status=0):
        """Record what `nlroot` prints for these arguments, and require the exit status."""
        done = CliRunner().invoke(
            main, shlex.split(line), prog_name="nlroot", terminal_width=80, catch_exceptions=False
        )
        assert done.exit_code == status, f"nlroot {line}\n{done.output}"
        self._heading(f"$ nlroot {line}")
        self.show("status", status)
        for stream, text in (("stdout", done.stdout), ("stderr", done.stderr)):
            self._add([stream, *(f"|{printed}" for printed in text.split("\n"))])

    def show(self, label, value):
        self._add(lines_of(label, value))

    def text(self):
        text = "\n".join(self._lines).lstrip() + "\n"
        for accident, replacement in _ACCIDENTS.items():
            text = re.sub(accident, replacement, text)
        return text

    def _add(self, lines):
        self._lines += [self._mark + line for line in lines]

    def _heading(self, heading):
        self._lines += ["", heading]


def _spelled(function, arguments, options):
    """Return a call as Python would write it, with every argument named."""
    name = function.__name__
    if inspect.ismethod(function):
        name = f"{type(function.__self__).__name__}.{name}"
    given = dict(zip(inspect.signature(function).parameters, arguments, strict=False)) | options
    listed = ", ".join(f"{key}={_argument(value)}" for key, value in given.items())
    return f"{name}({listed})"


def _argument(value):
    if isinstance(value, pd.Series):
        return str(value.name)
    if isinstance(value, pd.DataFrame):
        return f"<table of {', '.join(map(str, value.columns))}>"
    if isinstance(value, np.ndarray | list) and len(value) > 5:
        return f"<{type(value).__name__} of {len(value)}>"
    if callable(value):
        return value.__name__
    return repr(value)
