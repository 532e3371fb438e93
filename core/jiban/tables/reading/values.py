"""The cells of a key's column as the values that a case takes."""

import re
import typing
import unicodedata
from collections.abc import Hashable
from typing import Any

import numpy as np

from jiban.case.problems import InputError, Problem
from jiban.tables.reading.grid import Uncalculated, cell_text
from jiban.tables.reading.keys import Slot
from jiban.tables.reading.numerals import read_numbers, uncalculated
from jiban.tables.reading.table import Column, Findings, InputTable
from jiban.units.conversion import factor, usual_units
from jiban.units.dimensions import Dimension
from jiban.units.numerals import QuantityError

_SWITCHES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def setting_from(text: str, slot: Slot) -> Hashable:
    """Text as the type that a slot takes. What will not convert is left for the case to refuse."""
    word = unicodedata.normalize("NFKC", text).casefold()
    if slot.type is bool:
        return _SWITCHES.get(word, text)
    if slot.type is int:
        return int(match[1]) if (match := re.fullmatch(r"(-?[0-9]{1,18})([.,]0)?", word)) else text
    if typing.get_origin(slot.type) is tuple:
        return tuple(filter(None, re.split(r"[\s,;]+", text)))
    return word if typing.get_origin(slot.type) is typing.Literal else text


def read_settings(column: Column, slot: Slot, faults: Findings) -> tuple[Any, list[Any]]:
    """Each row's place in a list of the column's distinct values, whose first is None for blank."""
    texts = list(map(cell_text, column.cells))
    places: dict[Hashable, int] = {None: 0}
    place_of = {
        text: places.setdefault(setting_from(text, slot) if text else None, len(places))
        for text in dict.fromkeys(texts)
    }
    error = uncalculated()
    formulas = [isinstance(cell, Uncalculated) for cell in column.cells]
    faults.add(formulas, Problem("", error.cause, error.remedy), column)
    return np.array([place_of[text] for text in texts]), list(places)


def read_amounts(
    table: InputTable,
    column: Column,
    slot: Slot,
    strip: Any,
    si: Any,
    faults: Findings,
    warnings: Findings,
) -> Any:
    """The column in the working units of a slot for amounts, NaN where it is blank or at fault.

    `strip` marks the rows that are strips, and `si` those that declare SI units.
    """
    per_metre = strip & (slot.strip_dimension is not None)
    both = ((slot.dimension, ~per_metre), (slot.strip_dimension, per_metre))
    dimensions = [(dimension, holds) for dimension, holds in both if dimension]
    numbers = read_numbers(column.cells, table.marks)
    for (cause, remedy), rows in numbers.faults.items():
        faults.add(rows, Problem("", cause, remedy), column)
    bare = ~np.isnan(numbers.values)
    for rows in numbers.units.values():
        bare[rows] = False
    units = [(unit, np.array(rows)) for unit, rows in numbers.units.items()]
    if column.unit:
        units.append((column.unit, np.flatnonzero(bare)))
    elif (dimension := dimensions[0][0]).unit:
        if table.working_units:
            si = si | np.array([not isinstance(cell, str) for cell in column.cells])
        doubt = column.doubt
        is_mixed = not table.working_units and any(slot.differs(u, None) for u in numbers.units)
        is_si = si & (not is_mixed and not (doubt and doubt.binding))
        if units:
            remedy = f"Add one ({usual_units(dimension)}, …), as other cells in the column have"
            faults.add(bare & ~is_si, Problem("", "no unit", remedy), column)
        elif (bare & ~is_si).any():
            raise InputError(_without_unit(table, column, dimension))
        if doubt:
            cause = f"read in {dimension.unit}, though {doubt.place} has {doubt.unit}"
            warnings.add(bare & is_si, Problem("", cause, "Give its unit"), column)
    for unit, positions in units:
        for dimension, holds in dimensions:
            some = positions[holds[positions]]
            try:
                with np.errstate(over="ignore"):
                    numbers.values[some] *= factor(unit, dimension) if some.size else 1
            except QuantityError as error:
                why = "; a strip's load is per metre, and no other" if len(dimensions) > 1 else ""
                faults.add(some, Problem("", error.cause + why, error.remedy), column)
    return numbers.values


def _without_unit(table: InputTable, column: Column, dimension: Dimension) -> Problem:
    """The remedy guesses no unit, and offers SI only if the sheet shows no other."""
    mapped = table.wording.map({column.header: f"{column.slot and column.slot.key} [UNIT]"})
    remedy = f"Add its unit ({usual_units(dimension)}, …) to the header, or with {mapped}"
    if doubt := column.doubt:
        cause = f"no unit of its own, and {doubt.place} has {doubt.unit}"
        return Problem(column.name, cause, remedy)
    remedy += f"; or, if all is in kN, m, kPa and degrees, say so {table.wording.declare_si}"
    return Problem(column.name, "no unit", remedy)
