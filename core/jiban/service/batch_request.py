"""The body of a batch: its schema, and reading it."""

import json
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from jiban.case.problems import InputError, Problem, join_key, suggest
from jiban.case.schema import Schema, closed_object
from jiban.case.schema_parts import TEXT_OR_NULL, list_of, map_of
from jiban.service.bodies import Body
from jiban.service.bulk import LONGEST_TEXT, refuse_bulk, refuse_long_keys, too_long, too_many_items
from jiban.service.limits import LARGEST_ANSWER, Limits
from jiban.service.refusals import Refusal

MOST_HEADERS = 200

_INDEX = re.compile(r"\[\s*([0-9]{1,9})\s*\]\s*\.")
_ROW_EXAMPLE = '{"footing.width [m]": 2}'


class BatchRequest(NamedTuple):
    """The three keys of the body, each of the right shape."""

    rows: list[dict[str, Any]]
    base: dict[str, Any]
    map: dict[str, str | None]


def batch_request_schema(most_rows: int) -> Schema:
    """The schema of the body."""
    cell = {"type": ["string", "number", "boolean", "null"]}
    properties: dict[str, Schema] = {
        "rows": {
            **list_of(map_of(cell)),
            "minItems": 1,
            "maxItems": most_rows,
            "description": f"A case a row, by header: {_ROW_EXAMPLE}. Other headers pass through.",
        },
        "base": {"type": "object", "description": "What the rows share: a case, or part of one."},
        "map": {
            **map_of(TEXT_OR_NULL),
            "description": 'Your own headers, tied to keys: {"B": "footing.width [m]"}.',
        },
    }
    return closed_object(properties, ["rows"])


def answer_bytes(limits: Limits) -> int:
    """The largest answer to a batch. It grows if the server takes more rows than usual."""
    return max(LARGEST_ANSWER, LARGEST_ANSWER * limits.batch_rows // Limits().batch_rows)


def read_batch(body: Body, limits: Limits) -> BatchRequest:
    """The body's data. Text in place of `rows` or `base` is refused: it would name a file."""
    data, problems = body.document()
    if not isinstance(data, dict):
        raise InputError(Problem("", "not a batch", f'Send {{"rows": [{_ROW_EXAMPLE}]}}'))
    refuse_long_keys(data)
    given = {name: data.get(name) for name in BatchRequest._fields}
    problems += (
        Problem(str(n), "unknown key", suggest(str(n), given)) for n in data if n not in given
    )
    rows, base, mapping = given["rows"], given["base"], given["map"]
    if isinstance(rows, list) and len(rows) > limits.batch_rows:
        cause = f"{len(rows):,} rows, and the limit is {limits.batch_rows:,}"
        raise Refusal(413, Problem("rows", cause, "Split the batch"))
    problems += _row_problems(rows)
    if not isinstance(base, dict | None):
        problems.append(Problem("base", "not a case", "Give the case itself, as an object", base))
    if not isinstance(mapping, dict | None) or not all(
        isinstance(header, str) and isinstance(key, str | None)
        for header, key in (mapping or {}).items()
    ):
        remedy = 'Write it like {"B": "footing.width [m]"}'
        problems.append(Problem("map", "not a map from headers to keys", remedy, mapping))
    if problems:
        raise InputError(problems)
    sent = BatchRequest(data["rows"], base or {}, mapping or {})
    _refuse_oversize(sent, limits)
    return sent


def _refuse_oversize(sent: BatchRequest, limits: Limits) -> None:
    most_items = limits.list_items
    refuse_bulk(sent.base, most_items, "base")
    headers = {str(header) for row in sent.rows for header in row}.union(sent.map)
    if len(headers) > MOST_HEADERS:
        raise Refusal(413, Problem("rows", f"over {MOST_HEADERS} headers", "Leave some out"))
    for header in sorted(headers.union(filter(None, sent.map.values()))):
        if len(header) > LONGEST_TEXT:
            raise too_long("map", header)
        for index in map(int, _INDEX.findall(unicodedata.normalize("NFKC", header))):
            if index >= most_items:
                raise too_many_items(header, index + 1, most_items)
    shared = len(json.dumps([sent.base, *headers], default=str))
    if shared * len(sent.rows) > answer_bytes(limits) // 2:
        cause = f"too many rows for a base and headers of {shared:,} bytes, which each row repeats"
        remedy = f"Send at most {answer_bytes(limits) // 2 // shared:,} rows, or shorten those"
        raise Refusal(413, Problem("rows", cause, remedy))


def _row_problems(rows: Any) -> Iterator[Problem]:
    if not isinstance(rows, list) or not rows:
        yield Problem("rows", "not a list of rows", f"Write it like [{_ROW_EXAMPLE}]", rows)
        return
    for index, row in enumerate(rows):
        if not isinstance(row, dict):
            yield Problem(f"rows[{index}]", "not a row", f"Write it like {_ROW_EXAMPLE}", row)
            continue
        for header, cell in row.items():
            if not isinstance(cell, str | int | float | None):
                remedy = f"Give each key its own header, like {_ROW_EXAMPLE}"
                yield Problem(
                    join_key(f"rows[{index}]", str(header)), "not one value", remedy, cell
                )
