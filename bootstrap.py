"""Sets up .venv from the pinned versions, on any system: `python bootstrap.py`."""

import os
import platform
import subprocess
import sys
import sysconfig
from pathlib import Path

PYTHONS = ("3.11", "3.12", "3.13")
"""The versions of Python for which the pinned packages have wheels."""
PLATFORMS = ("linux-x86_64", "linux-aarch64", "macosx", "win-amd64")
"""The systems for which they have wheels, by the start of `sysconfig.get_platform()`."""


def obstacle(version: str, system: str) -> str:
    """Say why the pinned packages have no wheels here, or nothing if they have."""
    if version not in PYTHONS:
        return (
            f"nlroot needs Python {', '.join(PYTHONS[:-1])} or {PYTHONS[-1]}, and this is "
            f"{version}. Install one of them, and run for instance `python3.12 bootstrap.py`, or "
            "`make PYTHON=python3.12`."
        )
    if not system.startswith(PLATFORMS):
        return f"nlroot needs a 64-bit Python for Linux, macOS or Windows on x86, not {system}."
    return ""


def main() -> None:
    """Create the environment if it is missing, and install the pinned packages and nlroot."""
    version = ".".join(platform.python_version_tuple()[:2])
    problem = obstacle(version, sysconfig.get_platform())
    if problem:
        sys.exit(problem)
    os.chdir(Path(__file__).resolve().parent)
    scripts = Path(".venv", "Scripts" if os.name == "nt" else "bin")
    pip = [str(scripts / "python"), "-m", "pip", "install", "--quiet", "--no-deps"]
    steps = [
        [*pip, "--prefer-binary", "--requirement", "requirements.lock"],
        [*pip, "--no-build-isolation", "--editable", "."],
    ]
    if not any(scripts.glob("pip*")):
        steps.insert(0, [sys.executable, "-m", "venv", ".venv"])
    print("Setting up .venv, which takes a minute or two.", flush=True)
    for step in steps:
        status = subprocess.call(step)
        if status:
            sys.exit(status)
    Path(".venv/ready").touch()


if __name__ == "__main__":
    main()
