"""A table with a row for each support and load case, as each support's actions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from attrs import evolve

from jiban.case.problems import InputError, Problem
from jiban.mechanics.actions import COMPONENTS
from jiban.study.scheduling.axes import Convention, refuse_implausible
from jiban.study.scheduling.columns import FORCES, REACTION, ReactionHeaders
from jiban.study.scheduling.load_cases import described, kinds_of
from jiban.tables.reading.grid import cell_text
from jiban.tables.reading.table import Column, Findings, InputTable
from jiban.tables.reading.values import read_amounts
from jiban.units.display import listed

_LOAD = "load."
_SUMS = {"total", "totals", "sum", "合計"}
_ENVELOPE = Problem(
    "",
    "an envelope's forces do not act together, and its signs are lost",
    "Export the static load cases, and ignore this one",
)
_COMBINED = Problem(
    "",
    "a combination, which the code's factors will multiply again",
    "Ignore it, unless it is a sum",
)
_SHIFTED = Problem("", "more or fewer cells than the header has", "Check the row")


def _texts(column: Column) -> list[str]:
    tidy = {cell: " ".join(cell_text(cell).split()) for cell in set(column.cells)}
    return [tidy[cell] for cell in column.cells]


def _filled_down(texts: list[str]) -> list[str]:
    """Some programs name a support, or a load case, on its first row only."""
    for index in range(1, len(texts)):
        texts[index] = texts[index] or texts[index - 1]
    return texts


def _places(texts: Sequence[str], among: Iterable[str]) -> Any:
    places = {text: place for place, text in enumerate(among)}
    return np.array([places[text] for text in texts], dtype=int)


def _gives_force(column: Column) -> bool:
    return column.slot is not None and column.slot.key.startswith((REACTION, _LOAD))


class Reactions:
    """`names` are the supports', `support_of` is each row's, and `actions` have no forces yet."""

    def __init__(
        self,
        table: InputTable,
        headers: ReactionHeaders,
        kinds: Mapping[str, str],
        given: Sequence[Mapping[str, Any]],
    ) -> None:
        if not any(map(_gives_force, table.columns)):
            raise InputError(headers.no_keys([column.header for column in table.columns]))
        self._headers = headers
        supports = headers.required(table, "support")
        cases = headers.required(table, "case")[0]
        names = [_filled_down(_texts(column)) for column in (cases, *supports)]
        is_sum = np.array([name.casefold().rstrip(":") in _SUMS for name in names[1]])
        present = list(dict.fromkeys(np.array(names[0], object)[~is_sum]))
        chosen = kinds_of(present, kinds, given)
        self._ignored = [name for name in present if name not in chosen]
        kept = np.array([name in chosen for name in names[0]]) & ~is_sum
        every_support = [np.array(each, object)[~is_sum].tolist() for each in names[1:]]
        self.table = table if kept.all() else table.only(kept)
        self.faults, self.warnings = Findings(self.table), Findings(self.table)
        cases_of, *labels = (np.array(each, object)[kept].tolist() for each in names)
        self._take_cases(cases_of, chosen)
        # A label may repeat from storey to storey, where another column does not.
        counts = [len(set(each)) for each in labels]
        best = counts.index(max(counts)) if self._repeats(labels[0]) else 0
        self._label = supports[best]
        self.names = list(dict.fromkeys(every_support[best]))
        self.support_of = _places(labels[best], self.names)
        self._check_rows()

    def _repeats(self, labels: Sequence[str]) -> bool:
        return len(set(zip(labels, self._action_of.tolist(), strict=True))) < len(labels)

    def _label_texts(self, role: str) -> tuple[Column | None, list[str]]:
        found = self._headers.candidates(self.table, role)
        return (found[0], _texts(found[0])) if found else (None, [""] * len(self.table))

    def _take_cases(self, cases: list[str], chosen: Mapping[str, Mapping[str, Any]]) -> None:
        """The steps of a variable load case, such as a wind's directions, never act together."""
        pairs = list(zip(cases, self._label_texts("step")[1], strict=True))
        distinct = list(dict.fromkeys(pairs))
        actions, name_of = {}, {}
        for case, step in distinct:
            several = sum(other == case for other, _step in distinct) > 1
            stepped = several and chosen[case].get("kind") != "permanent"
            name = name_of[case, step] = f"{case} ({step})" if stepped else case
            actions[name] = {"group": case} if stepped else {}
            actions[name] |= {**chosen[case], "name": name}
        self.actions = list(actions.values())
        self._action_of = _places([name_of[pair] for pair in pairs], actions)

    def _check_rows(self) -> None:
        table, faults = self.table, self.faults
        faults.add(table.misshapen | table.short, _SHIFTED)
        column, texts = self._label_texts("step type")
        faults.add([text.lower() in ("max", "min") for text in texts], _ENVELOPE, column)
        column, texts = self._label_texts("case type")
        self.warnings.add(["comb" in text.lower() for text in texts], _COMBINED, column)
        pairs = self.support_of * len(self.actions) + self._action_of
        again = np.setdiff1d(np.arange(len(table)), np.unique(pairs, return_index=True)[1])
        twice = Problem("", "an earlier row has this support and load case", "Keep one of them")
        faults.add(again, twice, self._label)
        if "" in self.names:
            unnamed = self.support_of == self.names.index("")
            faults.add(unnamed, Problem("", "no support is named", "Name it"), self._label)

    def gaps(self) -> Iterator[tuple[int, Problem]]:
        """Each support that lacks a load case."""
        has = np.zeros((len(self.names), len(self.actions)), dtype=bool)
        has[self.support_of, self._action_of] = True
        for support in np.flatnonzero(~has.all(axis=1)).tolist():
            names = listed(self.actions[i]["name"] for i in np.flatnonzero(~has[support]))
            remedy = "Each support needs a row for each unfactored load case, even of zeros"
            yield support, Problem(f"support {self.names[support]}", f"no row for {names}", remedy)

    def other_inputs(self) -> InputTable:
        """A row for each support, with the columns that give keys of its case."""
        columns, first = [], np.zeros(len(self.names), dtype=int)
        first[self.support_of[::-1]] = np.arange(len(self.table))[::-1]
        for column in self.table.columns:
            if column.slot is not None and not _gives_force(column):
                cells: list[Any] = [None] * len(self.names)
                for row, (support, text) in enumerate(
                    zip(self.support_of.tolist(), _texts(column), strict=True)
                ):
                    if text and cells[support] is None:
                        cells[support], first[support] = column.cells[row], row
                    elif text and column.cells[row] != cells[support]:
                        cause = "it differs from an earlier row of this support"
                        self.faults.add([row], Problem("", cause, "Give one value"), column)
                columns.append(evolve(column, cells=cells))
        sound = np.zeros(len(self.names), dtype=bool)
        numbers = self.table.numbers[first]
        return evolve(
            self.table, columns=columns, numbers=numbers, misshapen=sound, short=sound, index=None
        )

    def forces(
        self, convention: Convention, strip: Any, si: Any
    ) -> tuple[dict[str, Any], list[str]]:
        """Each component by action and support, and how the table was read.

        `strip` and `si` mark the supports that are strips, and that allow bare numbers.
        """
        strip, si = strip[self.support_of], si[self.support_of]
        read = {
            slot.key: read_amounts(self.table, column, slot, strip, si, self.faults, self.warnings)
            for column in filter(_gives_force, self.table.columns)
            if (slot := column.slot) and slot.strip_dimension
        }
        own = {key.removeprefix(_LOAD): read[key] for key in read if key.startswith(_LOAD)}
        if own and len(own) < len(read):
            cause = "some forces are along global axes, and some are keys of [load]"
            raise InputError(Problem("", cause, "Use one kind of header"))
        main = f"{_LOAD}vertical" if own else f"{REACTION}F{convention.vertical}"
        if (column := self.table.column_for(main)) is None:
            name = main.removeprefix(REACTION)
            remedy = f'Tie one to it with --map "HEADER={name}", or name another axis with --up'
            raise InputError(Problem("", f"no column gives the vertical force, {name}", remedy))
        blank = np.isnan(read[main]) & ~self.faults.mask()
        self.faults.add(blank, Problem("", "the vertical force is blank", "Give it, or 0"), column)
        zero = np.zeros(len(self.table))
        if own:
            parts = {name: np.nan_to_num(own.get(name, zero)) for name in COMPONENTS}
            said = ["The table is read as loads on the footing: load.vertical presses down."]
        else:
            along = {name: np.nan_to_num(read.get(REACTION + name, zero)) for name in FORCES}
            permanent = np.array([a.get("kind") == "permanent" for a in self.actions])
            refuse_implausible(
                convention, {k: v[permanent[self._action_of]] for k, v in along.items()}
            )
            parts, said = convention.on_footing(along), [str(convention)]
            twist = f"M{convention.vertical}"
            if absent := [name for name in FORCES if REACTION + name not in read and name != twist]:
                said.append(f"No column gives {listed(absent, 'or')}, so they are taken as zero.")
            if along[twist].any():
                said.append(f"The torsion {twist} is left out.")
        laid = {name: np.zeros((len(self.actions), len(self.names))) for name in parts}
        for name, values in parts.items():
            laid[name][self._action_of, self.support_of] = values
        return laid, [*said, described(self.actions, self._ignored)]
