"""The pieces that the schemas of results and answers are built from."""

from jiban.case.schema import Schema

TEXT: Schema = {"type": "string"}
TEXT_OR_NULL: Schema = {"type": ["string", "null"]}
NUMBER: Schema = {"type": "number"}
NUMBER_OR_NULL: Schema = {"type": ["number", "null"]}


def open_object(required: dict[str, Schema], optional: dict[str, Schema] | None = None) -> Schema:
    """An object that allows further keys."""
    return {"type": "object", "properties": required | (optional or {}), "required": list(required)}


def list_of(items: Schema) -> Schema:
    """An array of these."""
    return {"type": "array", "items": items}


def map_of(values: Schema) -> Schema:
    """An object whose keys are free."""
    return {"type": "object", "additionalProperties": values}
