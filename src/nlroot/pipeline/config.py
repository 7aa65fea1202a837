"""Checking the configuration and filling in its defaults, before any job starts."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from nlroot.errors import ConfigError
from nlroot.pipeline.schema import completed, reject_unknown
from nlroot.replication.papers.catalogue import PAPERS, defaults

# A user's names become parts of paths, and Snakemake's wildcards.
_NAME = r"[A-Za-z0-9_]+"
_ENVIRONMENT = {"data_mirror": "NLROOT_DATA_MIRROR", "offline": "NLROOT_OFFLINE"}


@dataclass(frozen=True)
class Config:
    """A checked configuration with all its defaults. docs/configuration.md explains the keys."""

    scale: float
    papers: list[str]
    seed: int
    data_mirror: Path | None
    offline: bool
    sections: dict[str, dict[str, dict[str, Any]]]
    """Each paper's replication counts and grids."""
    experiments: dict[str, dict[str, Any]]
    extensions: list[str]
    """Which experiments to build, and "ppp" and "robustness"."""
    series: list[dict[str, Any]]


def load_config(given: Mapping[str, Any], schema_file: Path) -> Config:
    """Check the given settings, and take the others from the environment or the defaults."""
    schema = _with_papers(yaml.safe_load(schema_file.read_text(encoding="utf-8")))
    settings = dict(given)
    for key, variable in _ENVIRONMENT.items():
        if settings.get(key) is None:
            settings[key] = os.environ.get(variable)
    values = completed(settings, schema, "")
    return Config(
        scale=values["scale"],
        papers=[paper for paper in PAPERS if paper in values["papers"]],
        seed=values["seed"],
        data_mirror=_mirror(values["data_mirror"]),
        offline=values["offline"],
        sections={paper: values[paper] for paper in PAPERS},
        experiments=values["experiments"],
        extensions=_extensions(values, chosen=given.get("extensions") is not None),
        series=_named(values["series"]),
    )


def _mirror(setting: str | None) -> Path | None:
    if not setting:
        return None
    mirror = Path(setting).expanduser()
    if not mirror.is_dir():
        raise ConfigError(
            f"data_mirror = '{mirror}' is not a folder; allowed: a folder that holds the files "
            "of data/sources.csv (the default is $NLROOT_DATA_MIRROR)"
        )
    return mirror


def _extensions(values: Mapping[str, Any], chosen: bool) -> list[str]:
    """Return the extensions to build.

    Unless they are `chosen` by name, a user's own experiments are always built, and the shipped
    ones only along with all five papers.
    """
    for name in values["experiments"]:
        if not re.fullmatch(_NAME, str(name)) or name == "ppp" or name.endswith("_curves"):
            raise ConfigError(
                f"experiments.{name} is not admissible; allowed: a name of letters, digits and _ "
                "that is not ppp and does not end in _curves"
            )
    known = list(dict.fromkeys([*values["experiments"], "ppp", "robustness", "convergence"]))
    if chosen:
        reject_unknown(values["extensions"], [*known, "ppp_current"], "extensions.")
        return list(values["extensions"])
    if set(values["papers"]) == set(PAPERS):
        return known
    return [name for name in values["experiments"] if name != "contest"]


def _named(series: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Give each file of series a name for its outputs, by default the file's own."""
    names = []
    for entry in series:
        from_file = re.sub(r"\W", "_", Path(entry["file"]).stem, flags=re.ASCII)
        names.append(entry["name"] or from_file)
    for name in names:
        if not re.fullmatch(_NAME, name) or names.count(name) > 1:
            raise ConfigError(
                f"series.name = {name!r} is not admissible; allowed: a different name of letters, "
                "digits and _ for each file"
            )
    return [{**entry, "name": name} for entry, name in zip(series, names, strict=True)]


def _with_papers(schema: dict[str, Any]) -> dict[str, Any]:
    """Add each paper's sections, whose keys and defaults papers/defaults.yaml gives."""
    kinds = schema["$defs"]
    properties = schema["properties"]

    def setting(key: str, default: Any) -> dict[str, Any]:
        kind = kinds.get(key, kinds["parameter"])
        if isinstance(default, list):
            kind = {**kinds["grid"], "items": kind}
        return {**kind, "default": default}

    def section(members: dict[str, Any]) -> dict[str, Any]:
        return {"type": "object", "properties": members, "default": {}}

    properties["papers"]["default"] = list(PAPERS)
    properties["papers"]["items"] = {"enum": list(PAPERS), "description": ", ".join(PAPERS)}
    for paper in PAPERS:
        sections = {}
        for name, values in defaults(paper).items():
            sections[name] = section({key: setting(key, value) for key, value in values.items()})
        properties[paper] = section(sections)
    return schema
