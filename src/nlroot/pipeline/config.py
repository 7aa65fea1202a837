"""Checking the configuration and filling in its defaults, before any job starts."""

import datetime
import difflib
import math
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from nlroot.datasets.fetch import TRUTH
from nlroot.errors import ConfigError
from nlroot.replication.papers.catalogue import PAPERS, defaults
from nlroot.support import limits

_NAME = r"[A-Za-z0-9_]+"


@dataclass(frozen=True)
class Config:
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
    schema = _with_papers(yaml.safe_load(schema_file.read_text(encoding="utf-8")))
    environment = {
        "data_mirror": os.environ.get("NLROOT_DATA_MIRROR"),
        "offline": os.environ.get("NLROOT_OFFLINE"),
    }
    unset = {key: value for key, value in environment.items() if given.get(key) is None}
    values = _complete({**given, **unset}, schema, "")
    mirror = Path(values["data_mirror"]).expanduser() if values["data_mirror"] else None
    if mirror and not mirror.is_dir():
        raise ConfigError(
            f"data_mirror = '{mirror}' is not a folder; allowed: a folder that holds the files "
            "of data/sources.csv (the default is $NLROOT_DATA_MIRROR)"
        )
    return Config(
        values["scale"],
        [paper for paper in PAPERS if paper in values["papers"]],
        values["seed"],
        mirror,
        values["offline"],
        {paper: values[paper] for paper in PAPERS},
        values["experiments"],
        _extensions(values, chosen=given.get("extensions") is not None),
        _named(values["series"]),
    )


def _extensions(values: Mapping[str, Any], chosen: bool) -> list[str]:
    """Unless asked for by name, the shipped ones are built only along with all five papers."""
    for name in values["experiments"]:
        if not re.fullmatch(_NAME, str(name)) or name == "ppp" or name.endswith("_curves"):
            raise ConfigError(
                f"experiments.{name} is not admissible; allowed: a name of letters, digits and _ "
                "that is not ppp and does not end in _curves"
            )
    known = list(dict.fromkeys([*values["experiments"], "ppp", "robustness"]))
    if chosen:
        _reject_unknown(values["extensions"], [*known, "ppp_current"], "extensions.")
        return list(values["extensions"])
    whole = set(values["papers"]) == set(PAPERS)
    own = values["experiments"].keys() - {"contest"}
    return [name for name in known if whole or name in own]


def _named(series: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Outputs are named after the file, unless a name is given."""
    names = [e["name"] or re.sub(r"\W", "_", Path(e["file"]).stem, flags=re.ASCII) for e in series]
    for name in names:
        if not re.fullmatch(_NAME, name) or names.count(name) > 1:
            raise ConfigError(
                f"series.name = {name!r} is not admissible; allowed: a different name of letters, "
                "digits and _ for each file"
            )
    return [{**entry, "name": name} for entry, name in zip(series, names, strict=True)]


def _with_papers(schema: dict[str, Any]) -> dict[str, Any]:
    """Add each paper's sections, whose keys and defaults papers/defaults.yaml gives."""
    kinds, properties = schema["$defs"], schema["properties"]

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
        properties[paper] = section(
            {
                name: section({key: setting(key, value) for key, value in values.items()})
                for name, values in defaults(paper).items()
            }
        )
    return schema


def _complete(value: Any, schema: Mapping[str, Any], key: str) -> Any:
    """The value with its defaults filled in, or an error that names its key."""
    if value is None and "default" not in schema:
        raise ConfigError(f"{key} is missing; allowed: {schema.get('description', 'its keys')}")
    value = schema["default"] if value is None else _typed(value, schema.get("type"))
    if isinstance(value, str) and "x-shorthand" in schema:
        value = {schema["x-shorthand"]: value}
    if isinstance(value, dict) and schema.get("type") == "object":
        members, prefix = schema.get("properties", {}), f"{key}." if key else ""
        if not (others := schema.get("additionalProperties")):
            _reject_unknown(value, members, prefix)
        names = [*members, *(str(name) for name in value if name not in members)]
        given = {str(name): item for name, item in value.items()}
        return {n: _complete(given.get(n), members.get(n, others), prefix + n) for n in names}
    if isinstance(value, list) and len(value) > limits.GRID_POINTS:
        raise ConfigError(
            f"{key} has {len(value):,} entries, and the limit is {limits.GRID_POINTS:,}"
        )
    if isinstance(value, list) and "items" in schema:
        value = [_complete(item, schema["items"], key) for item in value]
    finite = not isinstance(value, float) or math.isfinite(value)
    if not finite or not jsonschema.Draft202012Validator(schema).is_valid(value):
        allowed = schema.get("description") or f"the keys {', '.join(schema['properties'])}"
        raise ConfigError(f"{key} = {value!r} is not admissible; allowed: {allowed}")
    return value


def _reject_unknown(given: Iterable[str], allowed: Iterable[str], prefix: str) -> None:
    known = list(allowed)
    for name in given:
        if name not in known:
            near = difflib.get_close_matches(str(name), known, n=1)
            hint = f" (did you mean {near[0]}?)" if near else ""
            raise ConfigError(f"unknown key {prefix}{name}{hint}; allowed: {', '.join(known)}")


def _typed(value: Any, kind: object) -> Any:
    """Snakemake hands over what is nested in --config as text, and YAML does so for 1e5."""
    if kind == "array" and not isinstance(value, list):
        return [part.strip() for part in value.split(",")] if isinstance(value, str) else [value]
    if kind == "boolean":
        return TRUTH.get(str(value).strip().lower(), value)
    if kind is None and isinstance(value, str) and value.isdecimal():
        return int(value)
    if kind is None and isinstance(value, str):  # one of a few names
        return value.lower()
    if kind == "string" and isinstance(value, int | datetime.date):
        return str(value)
    if kind in ("number", "integer") and isinstance(value, str):
        try:
            value = int(value) if value.isdecimal() else float(value)
        except ValueError:
            return value
    if kind in ("number", "integer") and isinstance(value, float) and value.is_integer():
        return int(value)
    return value
