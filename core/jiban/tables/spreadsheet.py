"""Writing CSV and xlsx: text stays text, numbers stay numbers, and equal rows give equal bytes."""

import codecs
import csv
import datetime
import io
import math
import os
import re
import unicodedata
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice, zip_longest
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from attrs import frozen

from jiban.case.problems import InputError, Problem
from jiban.tables.atomic import replacing

SheetRow = Sequence[Any]

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_SHEET_NAME = re.compile(r"[\\/*?:\[\]']")
_LONGEST_SHEET_NAME = 31
_EPOCH = datetime.datetime(1980, 1, 1)
_ROWS_MEASURED = 200
_NARROWEST, _WIDEST, _LONGEST_LINE = 9, 60, 125
# In points.
_LINE_HEIGHT, _TALLEST_ROW = 15, 409


class Numeral(NamedTuple):
    """A number copied from a user's table: as typed in a CSV, and a number in a workbook."""

    text: str
    value: float
    format: str = "General"


class RightAligned(str):
    """Text that stands in a column of numbers."""


class Picture(NamedTuple):
    """A PNG, `width` pixels wide, whose top left corner is in a row and column counted from 0."""

    png: bytes
    row: int
    column: int
    width: float


@frozen(eq=False)
class Worksheet:
    """Rows of text, numbers, dates and None.

    `bold` holds row numbers from 0, and the first `frozen` rows stay in view. Text wraps within
    `widths`, if they are given, and a row of one cell then runs on under the next few columns.
    Floats are stored in full, and shown to `figures` if that is given.
    """

    name: str
    rows: Iterable[SheetRow]
    bold: Collection[int] = (0,)
    frozen: int = 1
    widths: Sequence[float] | None = None
    figures: int | None = None
    pictures: Sequence[Picture] = ()


def write_sheets(path: str | os.PathLike[str], sheets: Sequence[Worksheet]) -> None:
    """Replace `path` with a workbook, or with a CSV of the first sheet."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".csv", ".xlsx"):
        problem = Problem("", "not the name of a table", "End it in .csv or .xlsx")
        raise InputError(problem, os.fspath(path))
    with replacing(path) as stream:
        if suffix == ".xlsx":
            stream.write(xlsx_bytes(sheets))
        else:
            # Without the mark, Excel reads UTF-8 in the local code page.
            stream.write(codecs.BOM_UTF8)
            stream.writelines(line.encode(errors="replace") for line in csv_lines(sheets[0].rows))


def csv_lines(rows: Iterable[SheetRow]) -> Iterator[str]:
    """Each row as a line of CSV, with its CRLF. An apostrophe disarms a would-be formula."""
    writer = csv.writer(SimpleNamespace(write=lambda line: line))
    return (writer.writerow(map(_csv_cell, row)) for row in rows)


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, Numeral):
        return cell.text
    cell = cell if type(cell) is str else _plain(cell)
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        cell = cell.item()
    if isinstance(cell, float):
        return cell if math.isfinite(cell) else None if math.isnan(cell) else str(cell)
    # A workbook's times have no zone, so one that has a zone goes in as text.
    naive = isinstance(cell, datetime.date | datetime.time) and not getattr(cell, "tzinfo", None)
    if cell is None or isinstance(cell, int) or naive:
        return cell
    return str(cell)


def xlsx_bytes(sheets: Sequence[Worksheet]) -> bytes:
    """A workbook that holds no formula and no time of writing."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Jiban"
    workbook.properties.created = workbook.properties.modified = _EPOCH
    for sheet in sheets:
        name = _NOT_IN_SHEET_NAME.sub(" ", _NOT_IN_XML.sub(" ", sheet.name))
        _fill(workbook.create_sheet(name[:_LONGEST_SHEET_NAME]), sheet)
    draft = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(draft, "w")).save()
    return _undated(draft)


def _fill(worksheet: Any, sheet: Worksheet) -> None:
    from openpyxl.drawing.image import Image
    from openpyxl.utils import get_column_letter

    rows = iter(sheet.rows)
    first = list(islice(rows, _ROWS_MEASURED))
    for number, width in enumerate(sheet.widths or _widths(first), start=1):
        worksheet.column_dimensions[get_column_letter(number)].width = width
    if sheet.frozen:
        worksheet.freeze_panes = f"A{sheet.frozen + 1}"
    for png, row_above, column, width in sheet.pictures:
        image = Image(io.BytesIO(png))
        image.width, image.height = round(width), round(image.height * width / image.width)
        worksheet.add_image(image, f"{get_column_letter(column + 1)}{row_above + 1}")
    cells = _Cells(worksheet, sheet)
    for number, row in enumerate(chain(first, rows)):
        if sheet.widths and row:
            _fit_row(worksheet, number + 1, row, sheet.widths)
        worksheet.append([cells.make(cell, number in sheet.bold) for cell in row])


def _fit_row(worksheet: Any, number: int, row: SheetRow, widths: Sequence[float]) -> None:
    """Give the row its height: not every program works it out, and none does for merged cells."""
    from openpyxl.worksheet.cell_range import CellRange

    if len(row) == 1:
        span = max(1, sum(total <= _LONGEST_LINE for total in accumulate(widths)))
        widths = [sum(widths[:span])]
        if span > 1:
            worksheet.merged_cells.add(CellRange(None, 1, number, span, number))
    texts = (
        (cell, width) for cell, width in zip(row, widths, strict=False) if isinstance(cell, str)
    )
    lines = max(
        (math.ceil(_columns(text) / (0.95 * width - 1)) for text, width in texts), default=1
    )
    if lines > 1:
        worksheet.row_dimensions[number].height = min(_LINE_HEIGHT * lines, _TALLEST_ROW)


class _Cells:
    """Makes the cells of one worksheet."""

    def __init__(self, worksheet: Any, sheet: Worksheet) -> None:
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Font

        self._new: Any = lambda value: WriteOnlyCell(worksheet, value)
        self._bold = Font(name="Calibri", size=11, bold=True)
        self._wrapping = Alignment(wrap_text=True, vertical="top") if sheet.widths else None
        self._on_right = Alignment("right", "top", wrap_text=True, indent=1)
        self._figures = sheet.figures
        self._styled = bool(sheet.widths or sheet.figures)

    def make(self, content: Any, bold: bool) -> Any:
        value = content.value if isinstance(content, Numeral) else _plain(content)
        if value is None or value == "":
            return None
        if not (bold or self._styled or isinstance(content, Numeral) or _needs_care(value)):
            return value
        cell = self._text(value) if isinstance(value, str) else self._new(value)
        if isinstance(content, Numeral):
            cell.number_format = content.format
        elif self._figures and isinstance(value, float):
            cell.number_format = _number_format(value, self._figures)
        if bold:
            cell.font = self._bold
        if self._wrapping:
            on_right = isinstance(content, Numeral | RightAligned)
            cell.alignment = self._on_right if on_right else self._wrapping
        return cell

    def _text(self, text: str) -> Any:
        cell = self._new(_NOT_IN_XML.sub("\ufffd", text))
        cell.data_type = "s"
        if _FORMULA.match(text):
            # Keeps it text even after someone edits the cell.
            cell.quotePrefix = True
        return cell


def _needs_care(value: Any) -> bool:
    """Whether openpyxl would refuse a value, or take it for a formula or an error such as #N/A."""
    if not isinstance(value, str):
        return False
    return bool(value.startswith("#") or _FORMULA.match(value) or _NOT_IN_XML.search(value))


def _number_format(value: float, figures: int) -> str:
    if not 1e-4 <= abs(value) < 1e9:
        return "General"
    decimals = figures - 1 - math.floor(math.log10(abs(value)))
    return "0." + "0" * decimals if decimals > 0 else "0"


def _widths(rows: Sequence[SheetRow]) -> list[float]:
    widest = (max(map(_width, column)) + 2 for column in zip_longest(*rows))
    return [min(max(width, _NARROWEST), _WIDEST) for width in widest]


def _width(cell: Any) -> int:
    if cell is None or isinstance(cell, float):
        return _NARROWEST
    return _columns((cell.text if isinstance(cell, Numeral) else str(cell))[:_WIDEST])


def _columns(text: str) -> int:
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)


def _undated(archive: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
