"""A study's table, written as CSV, xlsx or JSON."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from jiban.case.files import was_read
from jiban.case.problems import InputError, Problem
from jiban.tables.atomic import DESTROYS_INPUT, replacing
from jiban.tables.spreadsheet import Worksheet, write_sheets
from jiban.units.dimensions import Dimension, UnitSystem
from jiban.units.display import in_system, shown_unit

PathLike = str | os.PathLike[str]

TABLE_SUFFIXES = (".csv", ".xlsx", ".json")
CHART_SUFFIXES = (".svg", ".png")


def amount_column(
    name: str, values: Any, dimension: Dimension, system: UnitSystem | None
) -> tuple[str, Any]:
    """A header that gives the unit, and the values in that unit. None is the working unit."""
    unit = dimension.unit
    if system is not None:
        unit, values = shown_unit(dimension, system), in_system(values, dimension, system)
    return f"{name} [{unit or '-'}]", values


def check_output(
    path: PathLike,
    inputs: Iterable[PathLike | None] = (),
    suffixes: Sequence[str] | None = TABLE_SUFFIXES,
) -> None:
    """Refuse, before any work is done, a path that cannot be written or that is an input."""
    target = Path(path)
    if suffixes is not None and target.suffix.lower() not in suffixes:
        cause, remedy = "not a known kind of file", f"End its name in one of {', '.join(suffixes)}"
    elif not os.path.isdir(target.parent):  # noqa: PTH112  Path.is_dir raises for a long name
        cause, remedy = "its folder does not exist", "Create the folder, or name another"
    elif os.path.isdir(target):  # noqa: PTH112
        cause, remedy = "this is a folder", "Name a file"
    elif was_read(target) or any(_same_file(target, source) for source in inputs if source):
        cause, remedy = DESTROYS_INPUT.cause, DESTROYS_INPUT.remedy
    else:
        return
    raise InputError(Problem("", cause, remedy), os.fspath(path))


def _same_file(target: Path, source: PathLike) -> bool:
    try:
        return target.samefile(source)
    except OSError:
        return os.path.realpath(target) == os.path.realpath(source)


def write_output(
    path: PathLike, sheets: Callable[[], Sequence[Worksheet]], data: Callable[[], Mapping[str, Any]]
) -> None:
    """Replace `path` with `sheets()` or, for JSON, with `data()`."""
    check_output(path)
    if Path(path).suffix.lower() == ".json":
        with replacing(path) as stream:
            stream.writelines(part.encode() for part in json_parts(data()))
    else:
        write_sheets(path, sheets())


def write_chart(path: PathLike, figure: Any) -> None:
    """Replace `path` with a report's `Figure`, as PNG or SVG by its extension."""
    content = figure.png() if Path(path).suffix.lower() == ".png" else figure.svg().encode()
    with replacing(path) as stream:
        stream.write(content)


def json_parts(data: Mapping[str, Any]) -> Iterator[str]:
    """Strict JSON in ASCII. A value that is an iterator is a list, never held whole in memory."""
    encode = json.JSONEncoder(allow_nan=False).encode
    yield "{"
    for index, (name, value) in enumerate(data.items()):
        yield f"{',' if index else ''}\n  {encode(name)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (f"{',' if at else ''}\n    {encode(item)}" for at, item in enumerate(value))
            yield "\n  ]"
        else:
            yield encode(value)
    yield "\n}\n"
