"""The headers under which analysis programs export reactions."""

import re
from collections.abc import Mapping, Sequence

from jiban import units
from jiban.case.problems import InputError, Problem
from jiban.case.vocabulary import Vocabulary
from jiban.study.scheduling.axes import AXES
from jiban.tables.reading.headers import Headers, no_such_column, quoted, same_name, split_unit
from jiban.tables.reading.keys import Slot, folded
from jiban.tables.reading.table import Column, InputTable

REACTION = "reaction."
FORCES = tuple(f"{quantity}{axis}" for quantity in "FM" for axis in AXES)

_FORCE = re.compile(r"(?:global|reaction)?(f|r|p|force|m|moment)([xyz123])(?:reaction)?")
# In order of preference.
_LABELS = {
    "support": "support joint node label jointlabel point column uniquename nodeno jointno "
    "jointid nodeid nodenumber supportno id mark footing pad 節点 節点番号 支点 柱",
    "case": "outputcase loadcase loadcasecombo lc case load loadpattern loadname action "
    "loadcasename casename 荷重ケース 荷重",
    "step": "stepnumber stepnum step",
    "step type": "steptype",
    "case type": "casetype",
}


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", folded(name[:100]))


class ReactionHeaders(Headers):
    """Headers under a map that may also tie one to "support" or to "case"."""

    def __init__(self, vocabulary: Vocabulary, mapping: Mapping[str, str | None]) -> None:
        self._labels = {
            role: header
            for header, target in mapping.items()
            if (role := (target or "").strip().casefold()) in _LABELS
        }
        super().__init__(vocabulary, {**mapping, **dict.fromkeys(self._labels.values())})

    def _find(self, name: str) -> Slot | None:
        """The slot for F3, Fz, Force-Z or Rz, and the like; or for a key of a case."""
        if (match := _FORCE.fullmatch(_letters(name))) is None:
            return super()._find(name)
        axis = AXES[int(match[2]) - 1] if match[2].isdigit() else match[2].upper()
        if match[1].startswith("m"):
            return Slot(f"{REACTION}M{axis}", float, units.MOMENT, units.LINE_MOMENT)
        return Slot(f"{REACTION}F{axis}", float, units.FORCE, units.LINE_LOAD)

    def no_keys(self, headers: Sequence[str]) -> Problem:
        """The problem with a table that has no forces."""
        remedy = 'Head the forces FX to MZ, or tie them to those: --map "Axial=FZ [kN]"'
        return Problem("", f"no header is a force: found {quoted(headers[:12])}", remedy)

    def candidates(self, table: InputTable, role: str) -> list[Column]:
        """The columns that could hold a label, the likeliest first."""
        free = [column for column in table.columns if column.slot is None]
        if (typed := self._labels.get(role)) is not None:
            names = {same_name(n): c for c in free for n in (split_unit(c.header)[0], c.header)}
            if same_name(typed) not in names:
                raise InputError(no_such_column("map", typed, [c.header for c in free]))
            return [names[same_name(typed)]]
        taken = set(map(same_name, self._labels.values()))
        by_name = {
            _letters(split_unit(column.header)[0]): column
            for column in reversed(free)
            if same_name(column.header) not in taken
        }
        return [by_name[name] for name in _LABELS[role].split() if name in by_name]

    def required(self, table: InputTable, role: str) -> list[Column]:
        """The same, or an `InputError` if there is none."""
        if found := self.candidates(table, role):
            return found
        what = "load case" if role == "case" else role
        headers = quoted(table.passed_through) or "none"
        remedy = f'Tie one to it, with --map "HEADER={role}"; the spare columns are {headers}'
        raise InputError(Problem("", f"no column names the {what}", remedy))
