"""What kind of action each of a table's load cases is."""

import re
import typing
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import Any

from jiban.case.design import ActionKind, Use
from jiban.case.problems import InputError, Problem, suggest
from jiban.mechanics.actions import COMPONENTS
from jiban.tables.reading.headers import quoted

IGNORE = "ignore"

_KINDS = (*typing.get_args(ActionKind), IGNORE)
_LISTED = 12
# These only word a remedy: no kind is ever assumed.
_HINTS = {
    IGNORE: r"comb|env|modal|[us]ls|\+",
    "permanent": r"dead|self|^s?dl?\b|^g\d*$|perm|^sw",
    "imposed": r"live|impos|^r?ll?\b|^q\d*$",
    "wind": r"wind|^w",
    "snow": r"snow|^s$",
    "seismic": r"quake|seism|^e",
}


def kinds_of(
    names: Sequence[str], kinds: Mapping[str, str], given: Sequence[Mapping[str, Any]]
) -> dict[str, dict[str, Any]]:
    """The keys of each load case that is not ignored, but for its forces.

    They come from `kinds`, by name or pattern, or else from the action of that name in `given`.
    """
    own = {str(action.get("name", "")).casefold(): action for action in given}
    folded = {name.casefold() for name in names}
    problems = [
        Problem(
            f"actions[{index}].name",
            "the table has no such load case",
            f"Remove the action, or name it as one of {_some(names)}",
            action.get("name"),
        )
        for index, action in enumerate(given)
        if str(action.get("name", "")).casefold() not in folded
    ]
    problems += (
        Problem("kind", "the table has no such load case", f"It has {_some(names)}", pattern)
        for pattern in kinds
        if not any(_matches(name, pattern) for name in names)
    )
    found, unknown = {}, []
    for name in names:
        patterns = [pattern for pattern in kinds if _matches(name, pattern)]
        patterns.sort(key=lambda pattern: pattern.casefold() != name.casefold())
        if patterns:
            found[name] = _keys(kinds[patterns[0]])
        elif (action := own.get(name.casefold())) is not None:
            found[name] = {k: v for k, v in action.items() if k not in (*COMPONENTS, "pressure")}
        else:
            unknown.append(name)
    if unknown:
        flags = " ".join(f'--kind "{name}={_hint(name)}"' for name in unknown[:_LISTED])
        remedy = f"Say of each whether it is {', '.join(_KINDS[:-1])} or to {IGNORE}: {flags}"
        problems.append(Problem("kind", f"none is given for {_some(unknown)}", remedy))
    elif all(keys.get("kind") != "permanent" for keys in found.values()):
        remedy = "Give the unfactored load cases, not their combinations"
        problems.append(Problem("kind", "no load case is permanent", remedy))
    if problems:
        raise InputError(problems)
    return {name: keys for name, keys in found.items() if keys.get("kind") != IGNORE}


def _matches(name: str, pattern: str) -> bool:
    name, pattern = name.casefold(), pattern.strip().casefold()
    return name == pattern or fnmatchcase(name, pattern)


def _keys(text: str) -> dict[str, Any]:
    """From "imposed, storage" or "wind, reversible, group=wind"."""
    kind, *words = (word.strip() for word in text.split(","))
    if kind.casefold() not in _KINDS:
        raise InputError(Problem("kind", "not a kind of action", suggest(kind, _KINDS), text))
    keys: dict[str, Any] = {"kind": kind.casefold()}
    for word in words:
        if word.casefold() in ("reversible", "not reversible"):
            keys["reversible"] = word.casefold() == "reversible"
        elif word.casefold() in typing.get_args(Use):
            keys["use"] = word.casefold()
        elif match := re.fullmatch(r"(?i)group\s*=\s*(.+)", word):
            keys["group"] = match[1]
        else:
            uses = ", ".join(typing.get_args(Use))
            remedy = (
                f"After the kind may come reversible, not reversible, group=NAME or one of {uses}"
            )
            raise InputError(Problem("kind", f"{word!r} is not understood", remedy, text))
    return keys


def _hint(name: str) -> str:
    words = re.sub(r"^\d+\W*(?=\w)", "", name.casefold())
    return next((kind for kind, sign in _HINTS.items() if re.search(sign, words)), "KIND")


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _LISTED:,} more" * (len(names) > _LISTED)
    return quoted(names[:_LISTED]) + more


def described(actions: Sequence[Mapping[str, Any]], ignored: Sequence[str]) -> str:
    """How the load cases are taken, in words."""
    parts = []
    for action in actions:
        group = action.get("group") and f"one at a time of “{action['group']}”"
        more = filter(None, (action.get("use"), action.get("reversible") and "reversible", group))
        parts.append(f"{action['name']} is {', '.join([action['kind'], *more])}")
    return f"{'; '.join(parts)}." + f" Ignored: {_some(ignored)}." * bool(ignored)
