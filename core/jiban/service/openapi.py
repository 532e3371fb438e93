"""The OpenAPI document, built on the schemas that `jiban schema` prints."""

from importlib import metadata
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.openapi.utils import get_openapi

from jiban.report import languages, media_types
from jiban.service.backend import Backend
from jiban.service.bodies import SYNTAXES
from jiban.service.components import component_schemas, reference
from jiban.service.limits import Limits
from jiban.service.responses import PROBLEM_TYPE, json_response

_BODIES = dict.fromkeys(("compare", "report", "check", "sheet", "size"), "CaseRequest")
_BODIES["batch"] = "BatchRequest"
_ANSWERS = {"compare": "Result", "check": "Assessment", "size": "Sizing"} | {
    name: name.title() for name in ("health", "methods", "codes", "batch")
}
_ERRORS = {
    "401": "The token is missing or wrong.",
    "403": "Without a token: the request is for another host, or from another site's page.",
    "422": "The input is at fault. `errors` has the key of each problem.",
}
_BODY_ERRORS = {
    "400": "The body is not valid in its syntax.",
    "408": "The body took too long to arrive.",
    "413": "The body, a list or a text in it, the work or the answer is over a limit.",
    "415": "The body's type is not one that is read.",
    "503": "The queue is full, or the server is stopping. Try again.",
}
_EXAMPLE_CASE = {
    "footing": {"shape": "strip", "width": "2 m"},
    "ground": {"layers": [{"unit_weight": "18 kN/m3", "friction_angle": "30 deg"}]},
}
_EXAMPLE_ACTION = {"name": "G", "kind": "permanent", "vertical": "200 kN/m"}
_EXAMPLES = {
    "batch": {
        "base": _EXAMPLE_CASE,
        "rows": [{"footing.width [m]": 1.5}, {"footing.width [m]": 2.5}],
    },
}


def openapi_route(app: FastAPI, backend: Backend, needs_token: bool) -> APIRouter:
    """The route of the document, which follows the registry as methods are added."""
    router = APIRouter(include_in_schema=False)

    @router.get("/openapi.json")
    def openapi(request: Request) -> Response:
        document = _document(app, backend, needs_token)
        return json_response(
            document | {"servers": [{"url": request.scope.get("root_path") or "/"}]}
        )

    return router


def _document(app: FastAPI, backend: Backend, needs_token: bool) -> dict[str, Any]:
    document = get_openapi(
        title="Jiban",
        version=metadata.version("jiban"),
        description=_description(backend.limits),
        routes=app.routes,
    )
    document["components"] = {"schemas": component_schemas(backend.registry, backend.limits)}
    if needs_token:
        document["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    formats = media_types(backend.registry)
    code = next((name for name, each in backend.registry.codes.items() if each.needs_actions), None)
    example = _EXAMPLE_CASE | (
        {"actions": [_EXAMPLE_ACTION], "design": {"code": code}} if code else {}
    )
    choices = {
        "format": [extension.lstrip(".") for extension in formats],
        "language": languages(backend.registry, backend.settings),
    }
    for path in document["paths"].values():
        for operation in path.values():
            _complete(operation, formats, example, needs_token)
            for parameter in operation.get("parameters", ()):
                if parameter["name"] in choices:
                    parameter["schema"]["enum"] = choices[parameter["name"]]
    return document


def _complete(
    operation: dict[str, Any], formats: dict[str, str], example: dict[str, Any], needs_token: bool
) -> None:
    """Add what FastAPI cannot see, because the routes read and write their own bodies."""
    name = operation["operationId"]
    errors = {} if name == "health" else _ERRORS
    if errors and needs_token:
        operation["security"] = [{"token": []}]
    if body := _BODIES.get(name):
        errors = errors | _BODY_ERRORS
        content: dict[str, Any] = {kind: {"schema": reference(body)} for kind in SYNTAXES}
        content["application/json"]["example"] = _EXAMPLES.get(name, example)
        operation["requestBody"] = {"required": True, "content": content}
    if name in ("report", "sheet"):
        # A generated client reads every answer as the first type listed, and a PDF is not text.
        file = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
        answer: dict[str, Any] = file | {kind.partition(";")[0]: {} for kind in formats.values()}
    else:
        schema = reference(_ANSWERS[name]) if name in _ANSWERS else {"type": "object"}
        answer = {"application/json": {"schema": schema}}
    operation["responses"] = {"200": {"description": "The answer.", "content": answer}} | {
        status: {"description": text, "content": {PROBLEM_TYPE: {"schema": reference("Problem")}}}
        for status, text in sorted(errors.items())
    }


def _description(limits: Limits) -> str:
    return (
        "Run every geotechnical method that applies to one case, check it against design codes, "
        "or size it. Numbers in JSON answers are in kN, m, kPa and degrees.\n\n"
        f"A body may have {limits.body_bytes:,} bytes, each list in a case {limits.list_items:,} "
        f"items, its actions {limits.combinations:,} combinations over all codes, "
        f"and a batch {limits.batch_rows:,} rows. A batch, a check or a sizing may have "
        f"{limits.batch_solves:,} numerical solves. A numerical solve is stopped after "
        f"{limits.solver_seconds:g} s, and its result is then `failed`. {limits.workers} numerical "
        f"requests run at once, and {limits.queue} more may wait."
    )
