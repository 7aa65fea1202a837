"""The papers. Each package's `exhibits` module has `declare(settings)`."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import yaml

from nlroot.exhibits.declarations import Exhibit
from nlroot.papers.settings import Section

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
    return import_module(f"nlroot.papers.{paper}.exhibits").declare(settings)
