"""The papers. Each package's `exhibits` module has `declare(settings)`.

Its modules named `claims` and `findings`, at any depth, hold what their names say.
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
DEFAULTS_FILE = Path(__file__).with_name("defaults.yaml")


def defaults(paper: str) -> dict[str, dict[str, Any]]:
    """The paper's replication counts and grids, by section of the configuration."""
    return _all_defaults()[paper]


@cache
def _all_defaults() -> dict[str, Any]:
    return yaml.safe_load(DEFAULTS_FILE.read_text(encoding="utf-8"))


def exhibits(paper: str, sections: Mapping[str, Mapping[str, Any]]) -> list[Exhibit]:
    settings = {name: Section(f"{paper}.{name}", values) for name, values in sections.items()}
    return import_module(f"nlroot.replication.papers.{paper}.exhibits").declare(settings)


def claims(paper: str) -> list[Claim]:
    members = (v for name in modules(paper, "claims") for v in vars(import_module(name)).values())
    return [member for member in members if isinstance(member, Claim)]


def findings(paper: str) -> list[Finding]:
    return [found for name in modules(paper, "findings") for found in import_module(name).FINDINGS]


def modules(paper: str, name: str) -> list[str]:
    package = import_module(f"nlroot.replication.papers.{paper}")
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return sorted(module.name for module in found if module.name.endswith(f".{name}"))
