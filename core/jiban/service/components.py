"""The schemas of the service's bodies and answers. Answers may gain keys in later releases."""

from jiban.case.schema import Schema, case_schema, file_schema
from jiban.checking.outcome import VERDICTS
from jiban.comparison.result_schema import result_schema
from jiban.method.method import EVIDENCE_MEANINGS
from jiban.registry.registry import Registry
from jiban.service.batch_request import batch_request_schema
from jiban.service.limits import Limits

_TEXT: Schema = {"type": "string"}
_TEXT_OR_NULL: Schema = {"type": ["string", "null"]}
_COUNT: Schema = {"type": "integer"}
_NUMBER: Schema = {"type": "number"}
_NUMBER_OR_NULL: Schema = {"type": ["number", "null"]}
_FLAG: Schema = {"type": "boolean"}
_TEXTS: Schema = {"type": "array", "items": _TEXT}
_TEXTS_BY_NAME: Schema = {"type": "object", "additionalProperties": _TEXT}
_NUMBERS_BY_NAME: Schema = {"type": "object", "additionalProperties": _NUMBER}
_VERDICT: Schema = {"type": "string", "enum": list(VERDICTS)}
_UTILISATION = _NUMBER_OR_NULL | {"description": "Null if undecided, or if nothing resists."}


def reference(name: str) -> Schema:
    """A reference to one of the components."""
    return {"$ref": f"#/components/schemas/{name}"}


_CHECKED: Schema = {"type": "array", "items": reference("CodeResult")}


def component_schemas(registry: Registry, limits: Limits) -> dict[str, Schema]:
    """By name. The case's and the result's are those that `jiban schema` prints."""
    case, result = case_schema(registry.vocabulary), result_schema()
    fault = result["properties"]["warnings"]["items"]
    return {
        "Case": file_schema(registry.vocabulary),
        "CaseRequest": _without_defaults(case) | {"title": "CaseRequest"},
        "Result": result,
        "BatchRequest": batch_request_schema(limits.batch_rows),
        "Batch": _batch(result["properties"], fault),
        "Methods": _having(methods=_list_of(_method())),
        "Codes": _having(codes=_list_of(_code())),
        "Assessment": _having(
            format=_COUNT, codes=_CHECKED, skipped=_TEXTS_BY_NAME, warnings=_list_of(fault)
        ),
        "CodeResult": _code_result(),
        "CheckResult": _check_result(),
        "Sizing": _sizing(fault),
        "Size": _size(),
        "Health": _having(status={"const": "ok"}),
        "Problem": _having(
            type=_TEXT, title=_TEXT, status=_COUNT, detail=_TEXT, errors=_list_of(fault)
        ),
    }


def _without_defaults(schema: Schema) -> Schema:
    """A generated client sends each default: a number with no unit, or one over a house rule."""
    bare = {name: part for name, part in schema.items() if name != "default"}
    if "default" in schema:
        default = f"{schema['default']} {schema.get('x-unit', '')}".strip()
        bare["description"] = f"{schema.get('description', '')} (default: {default})".lstrip()
    if "items" in schema:
        bare["items"] = _without_defaults(schema["items"])
    if "properties" in schema:
        bare["properties"] = {n: _without_defaults(p) for n, p in schema["properties"].items()}
    return bare


def _batch(of_result: dict[str, Schema], fault: Schema) -> Schema:
    shared = ("method", "status", "quantity", "value", "unit", "bounds")
    of_row = of_result["results"]["items"]["properties"]
    answer = _having(
        **{name: of_row[name] for name in shared},
        factor_of_safety=_NUMBER_OR_NULL,
        reason=_TEXT,
    )
    best = of_result["quantities"]["items"]["properties"]["recommended"]
    row_fault = _having(
        row=_COUNT,
        **dict.fromkeys(("column", "key", "value"), _TEXT_OR_NULL),
        cause=_TEXT,
        remedy=_TEXT,
    )
    row = _having(
        row=_COUNT,
        cells={"type": "object"},
        results=_list_of(answer),
        recommended=best,
        no_recommendation=_TEXT_OR_NULL,
        also_recommended=_list_of(best | {"type": "object"}),
        failure=_TEXT_OR_NULL,
        problems=_list_of(row_fault),
        warnings=_list_of(row_fault),
    )
    return _having(
        format=_COUNT,
        methods=_TEXTS,
        columns=_list_of(_having(header=_TEXT, key=_TEXT_OR_NULL, unit=_TEXT_OR_NULL)),
        rows=_list_of(row),
        warnings=_list_of(fault),
        provenance=_having(jiban=_TEXT, plugins=of_result["provenance"]["properties"]["plugins"]),
    )


def _method() -> Schema:
    plain = ["string", "number", "boolean"]
    option = _having(
        name=_TEXT,
        description=_TEXT,
        default={"type": [*plain, "null"]},
        unit=_TEXT_OR_NULL,
        choices={"type": ["array", "null"], "items": {"type": plain}},
    )
    return _having(
        **dict.fromkeys(("id", "title", "kind", "summary", "source", "validity"), _TEXT),
        **dict.fromkeys(("assumptions", "errata", "requires", "models"), _TEXTS),
        quantity=_TEXT_OR_NULL,
        numerical=_FLAG,
        evidence={"enum": list(EVIDENCE_MEANINGS)},
        soils={"type": ["integer", "null"]},
        options=_list_of(option),
    )


def _code() -> Schema:
    factor = _having(name=_TEXT, value=_NUMBER, description=_TEXT, checked=_FLAG)
    return _having(id=_TEXT, title=_TEXT, standard=_TEXT, notes=_TEXTS, factors=_list_of(factor))


def _code_result() -> Schema:
    return _having(
        **dict.fromkeys(("code", "standard", "reason"), _TEXT),
        **dict.fromkeys(("not_checked", "cautions", "unchecked_factors"), _TEXTS),
        **dict.fromkeys(("findings", "factors"), _NUMBERS_BY_NAME),
        verdict=_VERDICT,
        utilisation=_UTILISATION,
        allowable_pressure=_NUMBER_OR_NULL,
        governing=_or_null("CheckResult"),
        checks=_list_of(reference("CheckResult")),
    )


def _check_result() -> Schema:
    return _having(
        **dict.fromkeys(("check", "combination", "unit", "clause", "reason"), _TEXT),
        **dict.fromkeys(("method", "drainage"), _TEXT_OR_NULL),
        **dict.fromkeys(("effect", "resistance"), _NUMBER_OR_NULL),
        verdict=_VERDICT,
        utilisation=_UTILISATION,
        governs=_FLAG,
        notes=_TEXTS,
    )


def _sizing(fault: Schema) -> Schema:
    searched = _having(key=_TEXT, unit=_TEXT, between=_list_of(_NUMBER))
    always = _having(
        format=_COUNT,
        recommended=_or_null("Size"),
        no_recommendation=_TEXT_OR_NULL,
        sought={"type": "string", "enum": ["smallest", "greatest"]},
        input=_perhaps(searched, step=_NUMBER, in_proportion=_TEXTS),
        results=_list_of(reference("Size")),
        warnings=_list_of(fault),
    )
    return _perhaps(always, codes=_CHECKED, skipped=_TEXTS_BY_NAME, governing=_NUMBER_OR_NULL)


def _size() -> Schema:
    """The keys of a size to a code, and then those of a size to limits."""
    criterion = _having(measure=_TEXT, relation=_TEXT, limit=_NUMBER, unit=_TEXT)
    return _perhaps(
        _having(value=_NUMBER_OR_NULL, unit=_TEXT, method=_TEXT_OR_NULL),
        **dict.fromkeys(("code", "check", "combination"), _TEXT_OR_NULL),
        utilisation=_NUMBER_OR_NULL,
        inputs=_NUMBERS_BY_NAME,
        reason=_TEXT,
        finding=_TEXT,
        criterion=criterion | {"type": ["object", "null"]},
        achieved=_NUMBER_OR_NULL,
        status=_TEXT_OR_NULL,
        could_be_recommended=_FLAG,
        notes=_TEXTS,
    )


def _or_null(name: str) -> Schema:
    return {"oneOf": [reference(name), {"type": "null"}]}


def _perhaps(table: Schema, **optional: Schema) -> Schema:
    return table | {"properties": table["properties"] | optional}


def _having(**required: Schema) -> Schema:
    return {"type": "object", "properties": required, "required": list(required)}


def _list_of(items: Schema) -> Schema:
    return {"type": "array", "items": items}
