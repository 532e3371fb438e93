"""TOML and JSON text to plain data, within fixed limits."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import reduce
from typing import Any

from jiban.case.problems import InputError, Problem, join_key
from jiban.case.reader import DEEPEST_NESTING, too_deep
from jiban.case.syntax import ParsedTable, syntax_error

SYNTAXES = {".toml": "toml", ".yaml": "yaml", ".yml": "yaml", ".json": "json"}

_MOST_DUPLICATES = 20
_TOML_LINE = re.compile(r"at line (\d+)")
_TOML_HEADER = re.compile(r"\s*(\[\[?)\s*([^\[\]]+?)\s*\]\]?\s*(#.*)?")
# tomllib takes quadratic time over a long dotted key.
_TOML_NAME = r"""[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+"""
_TOML_DEEP_KEY = re.compile(rf"(?:^|[\[{{,])(?:{_TOML_NAME}\.){{{DEEPEST_NESTING}}}", re.M)


def parse_document(text: str, syntax: str | None) -> tuple[Any, list[Problem]]:
    """The data in `text`, and its duplicate keys. With no `syntax`, the text's look decides."""
    try:
        match syntax or _guess_syntax(text):
            case "toml":
                return _parse_toml(text)
            case "json":
                data = _parse_json(text)
            case _:
                from jiban.case.yaml_document import parse_yaml

                data = parse_yaml(text)
        found = list(_repeated_keys(data, ()))[:_MOST_DUPLICATES]
        return data, [_duplicate(reduce(join_key, path), value) for path, value in found]
    except RecursionError:
        raise InputError(too_deep()) from None


def _guess_syntax(text: str) -> str:
    lines = (line.strip() for line in text.split("\n"))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if first.startswith("{"):
        return "json"
    return "toml" if re.match(r"""\[|[\w."' -]+=|$""", first) else "yaml"


def _duplicate(key: str, value: Any) -> Problem:
    return Problem(key, "duplicate key", "Keep one of them", value)


def _repeated_keys(node: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The path stays in parts, since a long key would be copied for each value beneath it."""
    if not isinstance(node, dict | list):
        return
    if len(path) >= DEEPEST_NESTING:
        raise InputError(too_deep())
    for name in getattr(node, "repeated", ()):
        yield (*path, str(name)), node[name]
    for name, item in node.items() if isinstance(node, dict) else enumerate(node):
        yield from _repeated_keys(
            item, (*path, str(name) if isinstance(node, dict) else f"[{name}]")
        )


def _parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=ParsedTable)
    except json.JSONDecodeError as error:
        raise syntax_error("JSON", error.msg, text, error.lineno) from None
    except ValueError:
        raise InputError(Problem("", "a number has too many digits", "Shorten it")) from None


def _parse_toml(text: str) -> tuple[Any, list[Problem]]:
    if _TOML_DEEP_KEY.search(text):
        raise InputError(too_deep())
    lines = [*text.split("\n"), ""]
    duplicates: list[Problem] = []
    while True:
        try:
            return tomllib.loads("\n".join(lines)), duplicates
        except tomllib.TOMLDecodeError as error:
            found = _TOML_LINE.search(str(error))
            number = int(found[1]) if found else len(lines) - 1
            cause = str(error).split(" (at ")[0]
            name, equals, value = lines[number - 1].partition("=")
            # A sound line after sound lines can only clash with one of them.
            clashes = _is_toml(lines[number - 1]) and _is_toml("\n".join(lines[: number - 1]))
            if not (clashes and equals) or len(duplicates) == _MOST_DUPLICATES:
                cause = f"duplicate key: {cause}" if clashes else cause
                problems = syntax_error("TOML", cause, text, number).problems
                raise InputError([*duplicates, *problems]) from None
            # Set the line aside, so that the file's other problems are found too.
            key = join_key(_toml_table(lines[:number]), name.strip())
            duplicates.append(_duplicate(key, value.strip().strip('"')))
            lines[number - 1] = ""
        except ValueError:
            raise InputError(Problem("", "a number has too many digits", "Shorten it")) from None


def _is_toml(text: str) -> bool:
    try:
        return bool(tomllib.loads(text))
    except ValueError:
        return False


def _toml_table(lines: list[str]) -> str:
    """The key path of the table that is open after these lines."""
    headers = [match for line in lines if (match := _TOML_HEADER.fullmatch(line))]
    if not headers:
        return ""
    path = headers[-1][2]
    counts = Counter(header[2] for header in headers if header[1] == "[[")
    for name in sorted(counts, key=len, reverse=True):
        if f"{path}.".startswith(f"{name}."):
            path = f"{name}[{counts[name] - 1}]{path[len(name) :]}"
    return path
