"""Tables that fit the page, and the steps of the working, which are laid out as one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from reportlab import platypus

from jiban.report.document import Cell, Equation, Formula, Paragraph, Table
from jiban.report.formats.pdf.equations import Setting, set_equation, set_row
from jiban.report.formats.pdf.lettering import (
    BOLD,
    INK,
    MUTED,
    RULE,
    SANS,
    SHADE,
    Styles,
    paragraph,
    right_aligned,
    width_of,
)
from jiban.report.text import unbroken

_PADDING = 4
# A word wider than this, in points, is broken rather than widen its column.
_WIDEST_WORD = 190
_LABEL_WIDTH, _SOURCE_WIDTH = 108, 66
_ROWS_KEPT_TOGETHER = 10
_LONG_TEXT = 450
_COMMON = [
    ("FONTNAME", (0, 0), (-1, -1), SANS),
    ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
    ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
    ("TOPPADDING", (0, 0), (-1, -1), 2),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 2.5),
    ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE),
]
_CLOSE = [("TOPPADDING", (0, 0), (-1, -1), 1), ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5)]
_CLOSE_LABEL_WIDTH, _CLOSE_SIZE = 146, 8.1


def tables(table: Table, styles: Styles, room: float) -> Iterator[Any]:
    """A table with its caption. One too wide is continued below, with its first column again."""
    least = [_needs(table, index, styles)[0] for index in range(len(table.header))]
    for part in table._fitted(least, room, styles.say):
        needs = [_needs(part, index, styles) for index in range(len(part.header))]
        caption = paragraph(part.caption, styles.lead) if part.caption else platypus.Spacer(0, 2)
        grid = _grid(part, _widths(needs, room), styles)
        if len(table.rows) <= _ROWS_KEPT_TOGETHER / (2 if styles.compact else 1):
            yield platypus.KeepTogether([caption, grid])
        else:
            yield from (platypus.CondPageBreak(80), caption, grid)


def _needs(table: Table, index: int, styles: Styles) -> tuple[float, float]:
    """The least width that a column can do with, and the width at which nothing wraps."""
    least = most = 0.0
    cells = {(row[index], styles.cell) for row in table.rows}
    for cell, style in cells | {(table.header[index], styles.header)}:
        if isinstance(cell, Formula):
            widths = [set_row(cell.row).width]
        else:
            pieces = (*unbroken(str(cell)), str(cell))
            widths = [width_of(piece, style.fontName, style.fontSize) for piece in pieces]
        least, most = max(least, *widths[:-1] or widths), max(most, widths[-1])
    return min(least, _WIDEST_WORD) + 2 * _PADDING + 1, min(most, 400) + 2 * _PADDING + 1


def _widths(needs: Sequence[tuple[float, float]], room: float) -> list[float]:
    least, most = (sum(widths) for widths in zip(*needs, strict=True))
    if most <= room or most == least:
        return [wide * room / most for _, wide in needs]
    share = max(0.0, (room - least) / (most - least))
    return [narrow + share * (wide - narrow) for narrow, wide in needs]


def _grid(table: Table, widths: Sequence[float], styles: Styles) -> Any:
    numeric = table.numeric
    on_right = {style: right_aligned(style) for style in (styles.header, styles.cell)}

    def cells(row: Sequence[Cell], style: Any) -> list[Any]:
        return [
            _cell(cell, on_right[style] if right else style, width)
            for cell, right, width in zip(row, numeric, widths, strict=True)
        ]

    rows = [cells(table.header, styles.header), *(cells(row, styles.cell) for row in table.rows)]
    look = [
        *_COMMON,
        *_CLOSE * styles.compact,
        ("FONT", (0, 1), (-1, -1), SANS, styles.cell.fontSize, styles.cell.leading),
        ("TEXTCOLOR", (0, 1), (-1, -1), INK),
        ("VALIGN", (0, 1), (-1, -1), "TOP"),
        ("BACKGROUND", (0, 0), (-1, 0), SHADE),
        ("LINEBELOW", (0, 0), (-1, 0), 0.6, MUTED),
        *(("ALIGN", (n, 0), (n, -1), "RIGHT") for n, right in enumerate(numeric) if right),
    ]
    split = _has_long(cell for row in table.rows for cell in row)
    return platypus.Table(rows, widths, style=look, repeatRows=1, splitInRow=split, spaceAfter=6)


def _has_long(parts: Iterable[object]) -> int:
    """Rows stay whole, unless one might not fit on a page."""
    return int(any(len(str(part)) > _LONG_TEXT for part in parts))


def _cell(cell: Cell, style: Any, width: float) -> Any:
    if isinstance(cell, Formula):
        return Setting(set_row(cell.row), width - 2 * _PADDING)
    text = str(cell)
    # A cell that needs no wrapping is far quicker as a bare string, which is never markup.
    fits = text.isascii() and width_of(text, SANS, style.fontSize) <= width - 2 * _PADDING
    return text if fits and style.fontName == SANS else paragraph(text, style)


def step_table(steps: Sequence[Equation], styles: Styles, room: float) -> Any:
    """A row for each step: what it is, the equation, and its number in the source."""
    source_width = _SOURCE_WIDTH if any(step.source for step in steps) else 2 * _PADDING + 1
    widths = [_LABEL_WIDTH, room - _LABEL_WIDTH - source_width, source_width]
    inner, source_style = widths[1] - 2 * _PADDING, right_aligned(styles.small)
    rows = [
        [
            _cell(step.label, styles.small, _LABEL_WIDTH),
            [Setting(line, inner) for line in set_equation(step, inner)],
            _cell(step.source, source_style, source_width),
        ]
        for step in steps
    ]
    look = [*_look_of_steps(styles), ("ALIGN", (2, 0), (2, -1), "RIGHT")]
    split = _has_long(part for step in steps for part in (step, step.label, step.source))
    return platypus.Table(rows, widths, style=look, splitInRow=split, spaceBefore=3, spaceAfter=6)


def close_step_table(steps: Sequence[Equation], styles: Styles, room: float) -> Any:
    """The same in less room: the source follows the label, and short steps stand two to a row."""
    label_width = _CLOSE_LABEL_WIDTH
    short, long = (width - label_width - 2 * _PADDING for width in (room / 2, room))
    rows: list[list[Any]] = []
    spans, has_room = [], False
    for step in steps:
        label = f"{step.label} [{step.source}]" if step.source else step.label
        lines = set_equation(step, long, _CLOSE_SIZE)
        cells = [_cell(label, styles.small, label_width), [Setting(line, long) for line in lines]]
        is_short = len(lines) == 1 and lines[0].width <= short
        if is_short and has_room:
            rows[-1][2:] = cells
        else:
            spans += [("SPAN", (1, len(rows)), (3, len(rows)))] * (not is_short)
            rows.append([*cells, "", ""])
        has_room = is_short and not has_room
    look = [*_look_of_steps(styles), *_CLOSE, *spans]
    split = _has_long(step.label for step in steps)
    return platypus.Table(
        rows, [label_width, room / 2 - label_width] * 2, style=look, splitInRow=split
    )


def _look_of_steps(styles: Styles) -> list[Any]:
    return [
        *_COMMON,
        ("FONT", (0, 0), (-1, -1), SANS, styles.small.fontSize, styles.small.leading),
        ("TEXTCOLOR", (0, 0), (-1, -1), MUTED),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]


def verdict_box(block: Paragraph, styles: Styles, room: float) -> Any:
    """The lead in large letters beside the text, in a heavy frame."""
    lead = min(width_of(block.lead, BOLD, styles.title.fontSize) + 18, room / 2)
    look = [
        ("FONTNAME", (0, 0), (-1, -1), SANS),
        ("BOX", (0, 0), (-1, -1), 1.8, INK),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("TOPPADDING", (0, 0), (-1, -1), 5),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 5),
    ]
    cells = [paragraph(block.lead, styles.title), paragraph(block.text, styles.body)]
    widths, split = [lead, room - lead], _has_long([block.text])
    return platypus.Table(
        [cells], widths, style=look, splitInRow=split, spaceBefore=2, spaceAfter=3
    )
