"""YAML text to plain data, without YAML 1.1's surprises and within fixed limits."""

import re
from typing import Any

import yaml

from jiban.case.problems import InputError, Problem
from jiban.case.reader import DEEPEST_NESTING, too_deep
from jiban.case.syntax import ODD_SPACE, ParsedTable, syntax_error

_MOST_VALUES = 100_000
_MOST_TEXT = 5_000_000
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_WORDS_FOR_NUMBERS = {".nan": float("nan"), ".inf": float("inf"), "-.inf": float("-inf")}
_TEXT_KEYS = ("title", "name", "label")
# YAML would take these spaces for part of a key, and then the key for another.
_SILENT_SLIP = rf"^[ -]*+(?:{ODD_SPACE}(?:{ODD_SPACE}|[ -])*+[a-z_]++:|[a-z_]++:{ODD_SPACE})"


def parse_yaml(text: str) -> Any:
    """The data in one YAML document. 010 is ten, and 1:30 and `no` are text."""
    if not text.isascii() and (slip := re.search(_SILENT_SLIP, text, re.M)):
        raise syntax_error("YAML", "a stray character", text, text.count("\n", 0, slip.end()) + 1)
    try:
        _refuse_outsized(text)
        root = yaml.compose(text, Loader=_LOADER)
    except yaml.YAMLError as error:
        # The scanner looks ahead along a line, and has a limit of its own.
        if re.search(rf"(?:[\[{{]\s*){{{DEEPEST_NESTING + 1}}}", text):
            raise InputError(too_deep()) from None
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or "a character that YAML does not allow"
        raise syntax_error("YAML", cause, text, mark.line + 1 if mark else 1) from None
    return {} if root is None else _data(root)


def _refuse_outsized(text: str) -> None:
    """Count what the aliases would expand to, before anything is built."""
    anchored: dict[str | None, tuple[int, int]] = {}
    opened: list[tuple[str | None, int, int]] = []
    values = characters = 0
    for event in yaml.parse(text, Loader=_LOADER):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, values, characters))
            values += 1
            if len(opened) > DEEPEST_NESTING:
                raise InputError(too_deep())
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, values_before, characters_before = opened.pop()
            anchored[anchor] = (values - values_before, characters - characters_before)
        elif isinstance(event, yaml.ScalarEvent):
            anchored[event.anchor] = (1, len(event.value))
            values, characters = values + 1, characters + len(event.value)
        elif isinstance(event, yaml.AliasEvent):
            if any(event.anchor == anchor for anchor, _, _ in opened):
                raise InputError(Problem("", "a YAML alias contains itself", "Remove the alias"))
            more_values, more_characters = anchored.get(event.anchor, (0, 0))
            values, characters = values + more_values, characters + more_characters
        if values > _MOST_VALUES or characters > _MOST_TEXT:
            cause = f"too large: over {_MOST_VALUES:,} values or 5 MB with YAML aliases expanded"
            raise InputError(Problem("", cause, "No case needs that; check it"))


def _data(node: Any, key: str = "") -> Any:
    if isinstance(node, yaml.SequenceNode):
        return [_data(item) for item in node.value]
    if isinstance(node, yaml.ScalarNode):
        as_text = node.style or (key in _TEXT_KEYS and node.value not in ("", "~", "null"))
        if not as_text and re.fullmatch("[“„‘].*[”“’]", node.value):
            place, remedy = f"line {node.start_mark.line + 1}", "Use plain quotes, or none"
            cause = "curly quotes are part of the value"
            raise InputError(Problem(place, cause, remedy, node.value))
        return node.value if as_text else _plain_scalar(node.value)
    if not all(isinstance(name, yaml.ScalarNode) for name, _ in node.value):
        raise InputError(
            Problem(f"line {node.start_mark.line + 1}", "a key is not text", "Mend it")
        )
    table = ParsedTable([(n.value, _data(item, n.value)) for n, item in node.value])
    merged: Any = table.get("<<")
    bases: list[Any] = merged if isinstance(merged, list) else [merged]
    if all(isinstance(base, dict) for base in bases):
        del table["<<"]
        for base in bases:
            table.update({name: item for name, item in base.items() if name not in table})
    return table


def _plain_scalar(text: str) -> Any:
    if (word := text.lower()) in _WORDS:
        return _WORDS[word]
    if re.fullmatch(r"[-+]?[0-9]{1,18}", text):
        return int(text)
    if (
        re.fullmatch(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?", word[:81])
        and len(word) <= 80
    ):
        return float(text)
    return _WORDS_FOR_NUMBERS.get(word, text)
