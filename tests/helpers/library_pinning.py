"""Runs the cases of the library and its commands, and keeps their pins.

`make pins` runs this file to renew tests/library_pins, so that an intended change shows as a diff.
"""

import os
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

import command_cases
import library_cases
from checkout import ROOT
from pin_comparison import differences
from transcript import Transcript

PINS = ROOT / "tests/library_pins"
CASES = library_cases.CASES | command_cases.CASES


def transcribe(name):
    """Run a case offline in an empty folder, and return its transcript."""
    fill, _ = CASES[name]
    transcript = Transcript()
    offline = patch.dict(os.environ, NLROOT_OFFLINE="1", NO_PROXY="127.0.0.1")
    with offline, tempfile.TemporaryDirectory() as folder, chdir(folder):
        fill(transcript)
        return transcript.text().replace(str(Path.cwd()), "FOLDER")


def read_pin(name):
    return (PINS / f"{name}.txt").read_text(encoding="utf-8")


def pinned_lines(start):
    """Return the lines of all the pins that start with this text."""
    lines = []
    for name in CASES:
        lines += [line for line in read_pin(name).splitlines() if line.startswith(start)]
    return lines


def assert_pinned(name):
    _, tolerance = CASES[name]
    moved = differences(transcribe(name), read_pin(name), tolerance)
    assert not moved, f"{len(moved)} lines of {name}.txt moved:\n" + "\n".join(moved[:5])


def renew():
    transcripts = {name: transcribe(name) for name in CASES}
    shutil.rmtree(PINS, ignore_errors=True)
    PINS.mkdir()
    for name, text in transcripts.items():
        (PINS / f"{name}.txt").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    renew()
