"""JSON and files as responses, and every error as problem details (RFC 9457)."""

import json
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from jiban.case.problems import InputError, Problem
from jiban.service.limits import LARGEST_ANSWER
from jiban.service.refusals import Refusal

PROBLEM_TYPE = "application/problem+json"
_MOST_PROBLEMS = 100
# Users' text is in every answer: no browser may take one for a page or a script.
_INERT = {
    "Content-Security-Policy": "default-src 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def json_response(
    data: Any,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    media_type: str = "application/json",
    most_bytes: int = LARGEST_ANSWER,
) -> Response:
    """Strict JSON, byte for byte as the command line prints it. Raises `Refusal` if too long.

    An iterator in the data stands for its next item, which is then built only if there is room.
    """
    content = bytearray()
    for piece in json.JSONEncoder(indent=2, allow_nan=False, default=next).iterencode(data):
        content += piece.encode()
        if len(content) > most_bytes:
            cause = f"the answer is over the server's limit of {most_bytes:,} bytes"
            raise Refusal(413, Problem("", cause, "Ask for fewer rows or methods"))
    content += b"\n"
    return Response(bytes(content), status, {**_INERT, **(headers or {})}, media_type)


def download(content: bytes, name: str, media_type: str) -> Response:
    """A file to save. `name` is never a user's text."""
    disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, 200, _INERT | disposition, media_type)


def answer_errors_as_problems(app: FastAPI) -> None:
    """Handle every error. One that is not foreseen still reaches the server's log."""
    foreseen = (Refusal, InputError, RequestValidationError, HTTPException, ClientDisconnect)
    for kind in (*foreseen, Exception):
        app.add_exception_handler(kind, _answer)


async def _answer(_request: Request, error: Exception) -> Response:
    refusal = _as_refusal(error)
    first, *others = refusal.problems
    data = {
        "type": "about:blank",
        "title": HTTPStatus(refusal.status).phrase,
        "status": refusal.status,
        "detail": f"{first} (and {len(others)} more)" if others else str(first),
        "errors": [problem.to_dict() for problem in refusal.problems[:_MOST_PROBLEMS]],
    }
    return json_response(data, refusal.status, refusal.headers, PROBLEM_TYPE)


def _as_refusal(error: Exception) -> Refusal:
    match error:
        case Refusal():
            return error
        case InputError():
            return Refusal(422, error.problems)
        case RequestValidationError():
            faults = ((str(e["loc"][-1]), e["msg"], e.get("input")) for e in error.errors())
            return Refusal(422, (Problem(k, m, "Correct the query", v) for k, m, v in faults))
        case HTTPException():
            problem = Problem("", error.detail.lower(), "The routes are listed at /openapi.json")
            return Refusal(error.status_code, problem, error.headers)
        case ClientDisconnect():
            return Refusal(400, Problem("", "the client went away", "Send the request again"))
    # The server drops the connection after such an error, so the client must not use it again.
    problem = Problem("", "the server failed", "Its log has the cause")
    return Refusal(500, problem, {"Connection": "close"})
