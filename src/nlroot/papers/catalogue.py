"""The papers. Each package's `exhibits` module has `DEFAULTS` and `declare(settings)`."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.settings import Section

PAPERS = {
    "kss2003": "Kapetanios, Shin and Snell (2003)",
    "ks2006": "Kapetanios and Shin (2006)",
    "bbc2010": "Bec, Ben Salem and Carrasco (2010)",
    "abg2011": "Addo, Billio and Guégan (2011)",
    "heinen2011": "Heinen (2011)",
}


def defaults(paper: str) -> dict[str, dict[str, Any]]:
    """The paper's own replication counts and grids, by section of the configuration."""
    return import_module(f"nlroot.papers.{paper}.exhibits").DEFAULTS


def exhibits(paper: str, sections: Mapping[str, Mapping[str, Any]]) -> list[Exhibit]:
    settings = {name: Section(f"{paper}.{name}", values) for name, values in sections.items()}
    return import_module(f"nlroot.papers.{paper}.exhibits").declare(settings)
