"""The JSON Schema of a case file, plugins' keys included.

Each quantity carries `x-dimension`, `x-unit` and `x-display-units` for tools that build forms.
What a unit means, and checks across keys, are beyond JSON Schema and left to the reader.
"""

import re
import typing
from collections.abc import Iterable
from typing import Any, Literal

import attrs

from jiban.case.fields import Key
from jiban.case.model import Case
from jiban.case.structuring import LONGEST_LIST, unwrap_optional
from jiban.case.vocabulary import Vocabulary
from jiban.case.walk import keys_under
from jiban.units.dimensions import Dimension, UnitSystem
from jiban.units.display import shown_unit

Schema = dict[str, Any]

DIALECT = "https://json-schema.org/draft/2020-12/schema"

_STARTS_WITH_NUMBER = r"^\s*[-+−–＋－]?[.,．]?[0-9０-９¼-¾⅐-⅞]"
_WITH_UNIT = {"type": "string", "not": {"type": "string", "pattern": r"^[-+−–.,\s0-9０-９eE]*$"}}
_PLAIN_TYPES = {str: "string", bool: "boolean", int: "integer"}


def case_schema(vocabulary: Vocabulary) -> Schema:
    """The schema of a case in its plainest spelling, for forms and generated clients."""
    schema = _table(Case, vocabulary)
    properties = schema["properties"]
    properties["observed"]["items"]["properties"]["quantity"]["enum"] = [
        quantity.name for quantity in vocabulary.quantities
    ]
    properties["options"] = closed_object(
        {
            name: _table(cls, vocabulary) if cls else closed_object({})
            for name, cls in vocabulary.options
        }
    ) | {"description": "Each method's own options, by its id"}
    strict = _with_units(schema) or {}
    dimensioned = [quantity.name for quantity in vocabulary.quantities if quantity.dimension.unit]
    strict["properties"]["observed"] = {
        "items": {
            "if": {"properties": {"quantity": {"enum": dimensioned}}},
            "then": {"properties": dict.fromkeys(("value", "low", "high"), _WITH_UNIT)},
        }
    }
    schema |= {
        "if": {"required": ["units"], "properties": {"units": {"type": "string"}}},
        "else": strict,
    }
    return {"$schema": DIALECT, "title": "Jiban case"} | schema | {"description": "One case."}


def file_schema(vocabulary: Vocabulary) -> Schema:
    """The same with all that the reader forgives: nulls, letter case, and keys named by owner."""
    plain = case_schema(vocabulary)
    schema = _forgiving(plain) | {"else": _forgiving(plain["else"])}
    layer = schema["properties"]["ground"]["properties"]["layers"]["items"]
    for place, table in (("case", schema), ("layer", layer)):
        claims = [claim for claim in vocabulary.claims if claim.place == place]
        names = {name for c in claims for name in (c.name, c.qualified)} - {*table["properties"]}
        table["patternProperties"] = {f"^({'|'.join(sorted(names))})$": {}} if names else {}
    return schema


def _forgiving(schema: Schema, nullable: bool = False) -> Schema:
    schema = schema | {
        part: _forgiving(schema[part]) for part in ("items", "then") if part in schema
    }
    if "properties" in schema:
        keys, required = schema["properties"].items(), schema.get("required", ())
        schema["properties"] = {name: _forgiving(key, name not in required) for name, key in keys}
    if "type" in schema:
        is_text = schema["type"] == "string" and not {"enum", "not"} & schema.keys()
        types = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
        types = [*types, *["integer"] * is_text, *["null"] * nullable]
        schema["type"] = types if len(types) > 1 else types[0]
    elif choices := schema.pop("enum", None):
        words = "|".join(re.sub(".", _either_case, str(choice)) for choice in choices)
        typed = {
            "type": ["string", "null"] if nullable else "string",
            "pattern": rf"^\s*({words})\s*$",
        }
        schema["anyOf"] = [{"enum": choices}, typed]
    return schema


def _either_case(letter: re.Match[str]) -> str:
    return f"[{letter[0].upper()}{letter[0].lower()}]"


def closed_object(properties: dict[str, Schema], required: Iterable[str] = ()) -> Schema:
    """An object that allows no other keys."""
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": names} if (names := list(required)) else {})


def _table(cls: type, vocabulary: Vocabulary) -> Schema:
    keys = keys_under(cls, vocabulary)
    schema = closed_object(
        {key.name: _key(key, vocabulary) for key in keys}, (k.name for k in keys if k.required)
    )
    return schema | ({"description": cls.__doc__.strip().split("\n")[0]} if cls.__doc__ else {})


def _key(key: Key, vocabulary: Vocabulary) -> Schema:
    spec = key.spec
    schema = _quantity(spec.dimension) if spec.dimension else _typed(key.type, vocabulary)
    limits = {
        "minimum": spec.minimum,
        "maximum": spec.maximum,
        "exclusiveMinimum": spec.above,
        "exclusiveMaximum": spec.below,
        "multipleOf": 1 if spec.whole else None,
        "description": spec.description or None,
        "default": key.plain_default,
    }
    return schema | {name: limit for name, limit in limits.items() if limit is not None}


def _quantity(dimension: Dimension) -> Schema:
    typed = {"type": ["string", "number"], "pattern": _STARTS_WITH_NUMBER}
    return {**typed, "x-dimension": dimension.name, **unit_keywords(dimension)}


def unit_keywords(dimension: Dimension) -> Schema:
    """What tells a form the working unit, and the unit to show in each system."""
    shown = {system: shown_unit(dimension, system) for system in typing.get_args(UnitSystem)}
    return {"x-unit": dimension.unit, "x-display-units": shown}


def _typed(annotation: Any, vocabulary: Vocabulary) -> Schema:
    annotation = unwrap_optional(annotation)
    if typing.get_origin(annotation) is Literal:
        return {"enum": list(typing.get_args(annotation))}
    if typing.get_origin(annotation) is tuple:
        items = _typed(typing.get_args(annotation)[0], vocabulary)
        return {"type": "array", "items": items, "maxItems": LONGEST_LIST}
    if attrs.has(annotation):
        return _table(annotation, vocabulary)
    return {"type": _PLAIN_TYPES[annotation]}


def _with_units(schema: Schema) -> Schema | None:
    """The further demand, without `units = "SI"`, that every dimensioned value be text."""
    if schema.get("x-unit"):
        return _WITH_UNIT
    if "items" in schema:
        return {"items": inner} if (inner := _with_units(schema["items"])) else None
    demands = {name: _with_units(item) for name, item in schema.get("properties", {}).items()}
    kept = {name: demand for name, demand in demands.items() if demand}
    return {"properties": kept} if kept else None
