"""The list of the papers, and access to what each one declares.

A paper's package has a module `exhibits`, whose `declare(settings)` returns its tables and
figures. Its claims and findings are in the modules named `claims` and `findings`, at any depth.
"""

import pkgutil
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import yaml

from nlroot.replication.exhibits.claims import Claim
from nlroot.replication.exhibits.declarations import Exhibit
from nlroot.replication.exhibits.findings import Finding
from nlroot.replication.papers.common.settings import Section

PAPERS = {
    "kss2003": "Kapetanios, Shin and Snell (2003)",
    "ks2006": "Kapetanios and Shin (2006)",
    "bbc2010": "Bec, Ben Salem and Carrasco (2010)",
    "abg2011": "Addo, Billio and Guégan (2011)",
    "heinen2011": "Heinen (2011)",
}
"""Each paper's citation, by the name of its package."""
DEFAULTS_FILE = Path(__file__).with_name("defaults.yaml")
"""The file that holds every paper's replication counts and grids."""


def defaults(paper: str) -> dict[str, dict[str, Any]]:
    """Return the paper's replication counts and grids, by section of the configuration."""
    return _all_defaults()[paper]


@cache
def _all_defaults() -> dict[str, Any]:
    return yaml.safe_load(DEFAULTS_FILE.read_text(encoding="utf-8"))


def exhibits(paper: str, sections: Mapping[str, Mapping[str, Any]]) -> list[Exhibit]:
    """Return the paper's tables and figures, declared with these sections of the configuration."""
    settings = {name: Section(f"{paper}.{name}", values) for name, values in sections.items()}
    return import_module(f"nlroot.replication.papers.{paper}.exhibits").declare(settings)


def claims(paper: str) -> list[Claim]:
    """Return the paper's claims, in the order in which they are written."""
    found = []
    for name in modules(paper, "claims"):
        members = vars(import_module(name)).values()
        found += [member for member in members if isinstance(member, Claim)]
    return found


def findings(paper: str) -> list[Finding]:
    """Return our findings about the paper, in the order in which they are written."""
    found = []
    for name in modules(paper, "findings"):
        found += import_module(name).FINDINGS
    return found


def modules(paper: str, name: str) -> list[str]:
    """Return the sorted full names of the paper's modules that are called `name`."""
    package = import_module(f"nlroot.replication.papers.{paper}")
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return sorted(module.name for module in found if module.name.endswith(f".{name}"))
