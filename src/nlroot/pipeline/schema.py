"""Checking settings against a JSON schema, with errors that name the key and what it allows."""

import datetime
import difflib
import math
from collections.abc import Iterable, Mapping
from typing import Any

import jsonschema

from nlroot.datasets.fetch import TRUTH
from nlroot.errors import ConfigError
from nlroot.support import limits


def completed(value: Any, schema: Mapping[str, Any], key: str) -> Any:
    """Return the value with its defaults filled in, or raise an error that names its `key`."""
    if value is not None:
        value = _typed(value, schema.get("type"))
    elif "default" in schema:
        value = schema["default"]
    else:
        raise ConfigError(f"{key} is missing; allowed: {schema.get('description', 'its keys')}")

    # The schema may let a plain name stand for an object that has only this one key.
    if isinstance(value, str) and "x-shorthand" in schema:
        value = {schema["x-shorthand"]: value}
    if isinstance(value, dict) and schema.get("type") == "object":
        return _completed_object(value, schema, key)
    if isinstance(value, list):
        value = _completed_list(value, schema, key)

    finite = not isinstance(value, float) or math.isfinite(value)
    if not finite or not jsonschema.Draft202012Validator(schema).is_valid(value):
        allowed = schema.get("description") or f"the keys {', '.join(schema['properties'])}"
        raise ConfigError(f"{key} = {value!r} is not admissible; allowed: {allowed}")
    return value


def reject_unknown(given: Iterable[str], allowed: Iterable[str], prefix: str) -> None:
    """Raise on the first name that is not allowed, and suggest the nearest one that is."""
    known = list(allowed)
    for name in given:
        if name not in known:
            near = difflib.get_close_matches(str(name), known, n=1)
            hint = f" (did you mean {near[0]}?)" if near else ""
            raise ConfigError(f"unknown key {prefix}{name}{hint}; allowed: {', '.join(known)}")


def _completed_object(value: dict[Any, Any], schema: Mapping[str, Any], key: str) -> dict[str, Any]:
    """Complete the schema's own members first, and then any others that it allows."""
    members = schema.get("properties", {})
    other_members = schema.get("additionalProperties")
    prefix = f"{key}." if key else ""
    if not other_members:
        reject_unknown(value, members, prefix)

    given = {str(name): item for name, item in value.items()}
    names = [*members, *(name for name in given if name not in members)]
    result = {}
    for name in names:
        member = members.get(name, other_members)
        result[name] = completed(given.get(name), member, prefix + name)
    return result


def _completed_list(value: list[Any], schema: Mapping[str, Any], key: str) -> list[Any]:
    if len(value) > limits.GRID_POINTS:
        raise ConfigError(
            f"{key} has {len(value):,} entries, and the limit is {limits.GRID_POINTS:,}"
        )
    if "items" not in schema:
        return value
    return [completed(item, schema["items"], key) for item in value]


def _typed(value: Any, kind: object) -> Any:
    """Convert the value to the schema's type where that is clear, and otherwise leave it.

    Snakemake hands over what is nested in --config as text, and YAML does so for 1e5.
    """
    if kind == "array":
        return _as_list(value)
    if kind == "boolean":
        return TRUTH.get(str(value).strip().lower(), value)
    if kind in ("number", "integer"):
        return _as_number(value)
    if kind == "string" and isinstance(value, int | datetime.date):
        return str(value)
    # A setting with no type is a whole number or one of a few names, as `lags` is.
    if kind is None and isinstance(value, str):
        return int(value) if value.isdecimal() else value.lower()
    return value


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, list):
        return value
    if isinstance(value, str):
        return [part.strip() for part in value.split(",")]
    return [value]


def _as_number(value: Any) -> Any:
    if isinstance(value, str):
        try:
            value = int(value) if value.isdecimal() else float(value)
        except ValueError:
            return value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value
