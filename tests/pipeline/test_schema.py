"""Completing settings by small invented schemas."""

import datetime

import pytest

from nlroot.errors import ConfigError
from nlroot.pipeline.schema import completed, reject_unknown

NUMBER = {"type": "number", "description": "a number"}
INTEGER = {"type": "integer", "description": "a whole number"}
FLAG = {"type": "boolean", "description": "true or false"}
TEXT = {"type": "string", "description": "text"}
LIST = {"type": "array", "description": "a list"}
LAGS = {"anyOf": [{"type": "integer"}, {"enum": ["aic"]}], "description": "lags"}
SERIES = {
    "type": "object",
    "x-shorthand": "file",
    "properties": {"file": TEXT, "lags": INTEGER | {"default": 4}},
}


@pytest.mark.parametrize(
    ("given", "schema", "expected"),
    [
        ("1e5", INTEGER, 100_000),
        (2.0, INTEGER, 2),
        ("9007199254740993", INTEGER, 2**53 + 1),  # a seed that no float holds
        ("-0.5", NUMBER, -0.5),
        (" Yes ", FLAG, True),
        (0, FLAG, False),
        (1990, TEXT, "1990"),
        (datetime.date(1990, 3, 1), TEXT, "1990-03-01"),
        ("12", TEXT, "12"),
        ("Japan", TEXT, "Japan"),
        ("AIC", LAGS, "aic"),
        ("12", LAGS, 12),
        (12, LAGS, 12),
        ("kss, adf", LIST, ["kss", "adf"]),
        (50, LIST, [50]),
        ("50,100", LIST | {"items": INTEGER}, [50, 100]),
        (None, INTEGER | {"default": 4}, 4),
        (0, INTEGER | {"default": 4}, 0),
        ("a.csv", SERIES, {"file": "a.csv", "lags": 4}),
        ({"lags": "0", "file": "a.csv"}, SERIES, {"file": "a.csv", "lags": 0}),
        (
            {7: "1", "file": "a.csv"},
            SERIES | {"additionalProperties": NUMBER},
            {"file": "a.csv", "lags": 4, "7": 1},
        ),
    ],
)
def test_a_setting_gets_its_type_its_defaults_and_the_schemas_order(given, schema, expected):
    assert repr(completed(given, schema, "key")) == repr(expected)


@pytest.mark.parametrize(
    ("given", "schema", "message"),
    [
        (None, TEXT, "key is missing; allowed: text"),
        (None, SERIES, "key is missing; allowed: its keys"),
        ({}, SERIES, "key.file is missing; allowed: text"),
        (3, SERIES, "key = 3 is not admissible; allowed: the keys file, lags"),
        ("inf", NUMBER, "key = inf is not admissible; allowed: a number"),
        ({"a": 1}, NUMBER, "key = {'a': 1} is not admissible; allowed: a number"),
        (1990.1, TEXT, "key = 1990.1 is not admissible; allowed: text"),
        ([0] * 1001, LIST, "key has 1,001 entries, and the limit is 1,000"),
    ],
)
def test_a_bad_setting_is_named_with_what_is_allowed(given, schema, message):
    with pytest.raises(ConfigError) as refusal:
        completed(given, schema, "key")
    assert str(refusal.value) == message


def test_a_list_may_be_as_long_as_the_limit():
    assert completed([0] * 1000, LIST, "key") == [0] * 1000


@pytest.mark.parametrize(("name", "hint"), [("sead", " (did you mean seed?)"), (5, "")])
def test_an_unknown_key_gets_a_hint_only_if_one_is_near(name, hint):
    with pytest.raises(ConfigError) as refusal:
        reject_unknown(["scale", name], iter(["scale", "seed"]), "run.")
    assert str(refusal.value) == f"unknown key run.{name}{hint}; allowed: scale, seed"
