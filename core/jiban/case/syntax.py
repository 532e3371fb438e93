"""What the text formats share: tables that note repeated keys, and syntax errors."""

import re
from collections import Counter
from typing import Any

from jiban.case.problems import InputError, Problem

ODD_SPACE = "[\u00a0\u2002-\u200b\u202f\u3000]"

_LONGEST_LINE = 1000
_ANY = ("TOML", "JSON", "YAML")
_OUTSIDE_QUOTES = r'^(?:[^"#]|"[^"]*")*?'
# The syntaxes in which each is a slip, its look, its cause and its remedy.
_SLIPS = (
    (("YAML",), r"^ *\t", "a tab in the indentation", "Indent with spaces"),
    (_ANY, r'[0-9]""', "an inch mark ends the quotes", 'Write it like "6 ft 6 in"'),
    (
        _ANY,
        _OUTSIDE_QUOTES + r'"(?:[^"\\]|\\["\\bfnrt]|\\u[0-9a-fA-F]{4})*+\\',
        "a backslash within double quotes starts an escape",
        "Double each backslash, or write / between folders",
    ),
    (
        _ANY,
        _OUTSIDE_QUOTES + '(?:[“”‘’„＂]|"[^"]*[“”＂][^"]*$)',
        "curly or full-width quotes",
        'Use plain quotes (")',
    ),
    (
        _ANY,
        _OUTSIDE_QUOTES + ODD_SPACE,
        "a no-break or full-width space",
        "Type the line's spaces again",
    ),
    (_ANY, _OUTSIDE_QUOTES + "[＝：［］，]", "a full-width sign", "Type it again in half width"),
    (
        ("TOML", "JSON"),
        _OUTSIDE_QUOTES + r'[=:]\s*[-+0-9.,]+\s*[^\s0-9.,#\]}"]',
        "a quantity without quotes",
        'Put a quantity in quotes, such as "2 m"',
    ),
)


class ParsedTable(dict[Any, Any]):
    """A parsed table that remembers the keys which it was given twice."""

    def __init__(self, pairs: list[tuple[Any, Any]]) -> None:
        super().__init__(pairs)
        counts = Counter(name for name, _ in pairs) if len(self) < len(pairs) else {}
        self.repeated = [name for name, count in counts.items() if count > 1]


def syntax_error(syntax: str, cause: str, text: str, number: int) -> InputError:
    """A syntax error at one line. A familiar slip there is named in place of the parser's cause."""
    lines = text.split("\n")
    line = lines[min(number, len(lines)) - 1][:_LONGEST_LINE]
    slips = (slip[2:] for slip in _SLIPS if syntax in slip[0] and re.search(slip[1], line))
    cause, remedy = next(slips, (cause, "Correct that line"))
    return InputError(
        Problem(f"line {number}", f"not valid {syntax}: {cause}", remedy, line.strip())
    )
