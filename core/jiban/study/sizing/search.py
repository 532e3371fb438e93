"""Finding where a criterion is met along one input: a scan, then refinement at each change.

Root-finding alone would mislead. Capacity rises and falls, jumps, and has gaps with no value.
"""

from collections.abc import Callable, Iterable
from itertools import groupby, pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from jiban.method.method import Method
from jiban.study.varying.criteria import Criterion

PointVerdict = Literal["meets", "fails", "unstable", "no_value"]

_MOST_CHANGES = 32


class Point(NamedTuple):
    """One value tried. `margin` is 1 or more where the criterion is met."""

    value: float
    verdict: PointVerdict
    margin: float
    measured: float
    status: str
    notes: tuple[str, ...]
    bounds: tuple[float, float] | None = None
    sound: bool = False
    source: str | None = None
    criterion: Criterion | None = None


class Effort(NamedTuple):
    """How hard to look. A `frugal` search refines only the answer, by interpolation.

    It is among `whole` numbers if so marked, and `from_the_top` if the greatest value is wanted.
    """

    scan: int
    per_round: int
    rounds: int
    tolerance: float
    frugal: bool = False
    whole: bool = False
    from_the_top: bool = False


def effort_for(*methods: Method) -> Effort:
    """Arrays make trials nearly free; a numerical solve takes seconds and is good to about 1 %."""
    if any(method.numerical for method in methods):
        return Effort(scan=7, per_round=2, rounds=8, tolerance=0.01, frugal=True)
    if all(method.broadcasts for method in methods):
        return Effort(scan=1001, per_round=63, rounds=10, tolerance=1e-10)
    return Effort(scan=101, per_round=3, rounds=20, tolerance=1e-10)


def scan_values(low: float, high: float, count: int) -> Any:
    """Values across the range, closer together at its small end."""
    if low > 0:
        return np.geomspace(low, high, count)
    values = low + (high - low) * np.linspace(0, 1, count) ** (2 if low == 0 else 1)
    return np.append(values[:-1], high)


def whole_scan(first: int, last: int, count: int) -> Any:
    """The same among whole numbers."""
    return np.unique(np.round(scan_values(first, last, count)).astype(int))


def search(
    attempt: Callable[[Any], Iterable[Point]], low: float, high: float, effort: Effort
) -> list[list[Point]]:
    """The points tried, rising, in runs of one verdict."""
    points = list(attempt(_allowed(scan_values(low, high, effort.scan), [], effort)))
    # A relative tolerance would never be reached beside zero.
    least_scale = 0.0 if low > 0 else (high - low) / 1000
    interpolating = effort.frugal
    for _ in range(effort.rounds):
        wanted: list[float] = []
        for before, after in _changes(points, effort):
            close = effort.tolerance * max(abs(before.value), abs(after.value), least_scale)
            if after.value - before.value > close:
                guesses = _around_root(before, after, effort) if interpolating else []
                wanted += guesses or _dividing(before.value, after.value, effort.per_round)
        if not (values := _allowed(wanted, points, effort)).size:
            break
        fresh = list(attempt(values))
        interpolating = interpolating and _closing_in(points, fresh)
        points = sorted([*points, *fresh], key=lambda point: point.value)
    return [list(run) for _, run in groupby(points, key=lambda point: point.verdict)]


def _allowed(values: Any, tried: list[Point], effort: Effort) -> Any:
    if not effort.whole:
        return np.asarray(values)
    return np.setdiff1d(np.round(values), [point.value for point in tried])


def _changes(points: list[Point], effort: Effort) -> list[tuple[Point, Point]]:
    """Neighbours with different verdicts. The first to involve "meets" is always among them."""
    changes = [(a, b) for a, b in pairwise(points) if a.verdict != b.verdict]
    changes = changes[::-1] if effort.from_the_top else changes
    answer = [pair for pair in changes if "meets" in (pair[0].verdict, pair[1].verdict)][:1]
    others = [] if effort.frugal else changes[:_MOST_CHANGES]
    return answer + [pair for pair in others if not answer or pair[0] is not answer[0][0]]


def _dividing(start: float, end: float, count: int) -> list[float]:
    spaced = np.geomspace if start > 0 else np.linspace
    return [float(value) for value in spaced(start, end, count + 2)[1:-1]]


def _around_root(before: Point, after: Point, effort: Effort) -> list[float]:
    """Two values that straddle the root if the margin follows a power law, as it roughly does."""
    margins = np.array([before.margin, after.margin])
    if not (np.isfinite(margins) & (margins > 0)).all():
        return []
    share = np.log(before.margin) / np.log(before.margin / after.margin)
    if before.value > 0:
        root = before.value * (after.value / before.value) ** share
    else:
        root = before.value + (after.value - before.value) * share
    straddle = root * (1 + 0.45 * effort.tolerance * np.array([-1, 1]))
    return [float(value) for value in straddle if before.value < value < after.value]


def _closing_in(earlier: list[Point], fresh: list[Point]) -> bool:
    """Whether the last round came much nearer to a margin of 1. Across a jump it does not."""

    def miss(points: list[Point]) -> float:
        return min((abs(p.margin - 1) for p in points if not np.isnan(p.margin)), default=np.inf)

    return miss(fresh) < miss(earlier) / 2
