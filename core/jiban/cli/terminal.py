"""Writing to a terminal: tables, messages, JSON and progress."""

import io
import json
import re
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from jiban.case.problems import InputError
from jiban.cli.spelling import SPELT_OUT

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_NARROWEST_LAST_COLUMN = 36


def printable(text: str) -> str:
    """Users' text with anything that a terminal would obey turned into a space."""
    return _CONTROLS.sub(" ", text)


def warn(text: str, kind: str = "warning") -> None:
    """One line on standard error."""
    click.echo(f"{kind}: {printable(text)}", err=True)


def warn_of(error: InputError) -> None:
    """Each of an error's problems on its own line."""
    for problem in error.problems:
        warn(f"{error.source}: {problem}" if error.source else str(problem), "error")


def tell_written(path: str) -> None:
    """Name a file that has been written, on standard error."""
    click.echo(f"Wrote {printable(path)}", err=True)


def json_text(data: Any) -> str:
    """Strict JSON, in ASCII so that no console's encoding can spoil it."""
    return json.dumps(data, indent=2, allow_nan=False)


def echo_json(data: Any) -> None:
    """The same on standard output."""
    click.echo(json_text(data))


def echo_csv(lines: Iterable[str]) -> None:
    """Lines of CSV: in UTF-8 for a file or a pipe, where a cell also keeps its tabs and breaks."""
    shown = printable if sys.stdout.isatty() else str
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors=SPELT_OUT)
    sys.stdout.writelines(shown(line.removesuffix("\r\n")) + "\n" for line in lines)


def _as_shown(text: str) -> str:
    """Text as the console will spell it, which may be longer."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return printable(text).encode(encoding, SPELT_OUT).decode(encoding)


def screen_width() -> int:
    """The width to wrap text to."""
    return min(max(shutil.get_terminal_size((120, 24)).columns, 60), 140)


def wrapped(text: str, indent: str = "", hanging: str | None = None) -> list[str]:
    """A paragraph as lines that fit the screen."""
    return textwrap.wrap(
        _as_shown(text),
        screen_width(),
        initial_indent=indent,
        subsequent_indent=indent if hanging is None else hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def footnoted(notes_by_row: Sequence[Sequence[str]]) -> tuple[list[str], list[str]]:
    """A cell for each row's notes, and lines for below the table: a shared note is printed once."""
    texts = [note for notes in notes_by_row for note in notes]
    shared = [text for text in dict.fromkeys(texts) if texts.count(text) > 1]
    marks = {text: f"[{number}]" for number, text in enumerate(shared, start=1)}
    cells = [" ".join(marks.get(note, note) for note in notes) for notes in notes_by_row]
    return cells, [line for text in shared for line in wrapped(f"{marks[text]} {text}", "", "    ")]


def table(rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> list[str]:
    """Aligned lines, the first row being the header. The last column wraps, or drops below."""
    rows = [[_as_shown(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    start = sum(widths[:-1]) + 2 * (len(widths) - 1)
    room = screen_width() - start
    last = len(widths) - 1
    lines = []
    for number, row in enumerate(rows):
        cells = [_padded(cell, widths[i], i in right) for i, cell in enumerate(row)]
        if _width(row[last]) <= max(room, 0) or last in right:
            lines.append("  ".join(cells).rstrip())
        elif room >= _NARROWEST_LAST_COLUMN:
            first, *rest = wrapped(row[last], " " * start) or [""]
            lines += ["  ".join([*cells[:last], first.lstrip()]), *rest]
        else:
            lines += [
                "  ".join(cells[:last]).rstrip(),
                *(wrapped(row[last], "    ") if number else ()),
            ]
    return lines


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - sum(bool(unicodedata.combining(character)) for character in text)


def _padded(cell: str, width: int, right: bool) -> str:
    space = " " * (width - _width(cell))
    return space + cell if right else cell + space


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """A function that rewrites one line of standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return

    def show(text: str) -> None:
        click.echo(f"\r\x1b[K{printable(text)[: screen_width() - 1]}", err=True, nl=False)

    try:
        yield show
    finally:
        show("")
