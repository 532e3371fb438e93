"""What methods supply as plain data: the lines of their mechanisms, and fields over a mesh."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from attrs import frozen
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize

from jiban.method.result import Result
from jiban.method.working import Line, MeshField
from jiban.report.drawing.sheet import Sheet
from jiban.report.plotting import series_style, wrapped
from jiban.units.display import listed

# It darkens steadily, so it reads in grey too. Where the field is faint, the layers show through.
_SHADES = LinearSegmentedColormap.from_list(
    "field", [(0, "#fdd49e00"), (0.2, "#fdc58ac0"), (0.55, "#ef6548"), (1, "#4d0000")]
)
_DECADES = 2.5
_MARKS_ON_A_LINE = 3


@frozen(eq=False)
class Mechanism:
    """The lines of one method, or of several that draw the same. `number` picks the style."""

    methods: list[str]
    lines: Sequence[Line]
    number: int

    @property
    def label(self) -> str:
        """Its name in a legend."""
        first, *others = self.methods
        return listed(self.methods) if len(others) < 2 else f"{first} and {len(others)} more"


def mechanisms_of(results: Iterable[Result]) -> list[Mechanism]:
    """The distinct mechanisms. Lines that coincided would hide each other."""
    found: list[Mechanism] = []
    for result in results:
        lines = [line for line in result.lines if line.x.size and line.x.shape == line.z.shape]
        if same := next((known for known in found if _coincide(known.lines, lines)), None):
            same.methods.append(result.method)
        elif lines:
            found.append(Mechanism([result.method], lines, len(found)))
    return found


def _coincide(ours: Sequence[Line], theirs: Sequence[Line]) -> bool:
    one, other = np.concatenate(points_of(ours)), np.concatenate(points_of(theirs))
    return one.shape == other.shape and np.allclose(one, other, atol=1e-9, equal_nan=True)


def points_of(lines: Iterable[Line]) -> tuple[Any, Any]:
    """The x and z of all the lines, with NaN between one line and the next."""
    pairs = [np.c_[[line.x.ravel(), line.z.ravel()], [np.nan, np.nan]] for line in lines]
    x, z = np.hstack([np.empty((2, 0)), *pairs])
    return x, z


def draw_mechanism(sheet: Sheet, mechanism: Mechanism) -> None:
    """Slip lines bold and construction lines fine, with the method's own dashes and marker."""
    index = mechanism.number
    slip = [line for line in mechanism.lines if line.style == "slip"]
    construction = [line for line in mechanism.lines if line.style == "construction"]
    # Where there is no slip line, the construction lines take its look.
    looks: Any = ((mechanism.label, {"lw": 1.4}), ("", {"lw": 0.6, "marker": ""}))
    for lines, (label, look) in zip(filter(None, (slip, construction)), looks, strict=False):
        x, z = points_of(lines)
        style = series_style(index) | look
        sheet.line(x, z, label, markevery=_marked(x, z, index), mfc="white", zorder=5, **style)


def _marked(x: Any, z: Any, index: int) -> list[int]:
    """A few vertices spread along the lines, and not the same ones as the next method's."""
    along = np.r_[0, np.nancumsum(np.hypot(np.diff(x), np.diff(z)))]
    shares = (np.arange(_MARKS_ON_A_LINE) + (0.3 + 0.382 * index) % 1) / _MARKS_ON_A_LINE
    return [int(np.argmin(abs(along - share * along[-1]))) for share in shares]


def active_points(field: MeshField) -> tuple[Any, Any]:
    """The x and z of the triangles in which the field is strong enough to show."""
    x, z = field.points[field.triangles[_levels(field) > 0.15]].mean(axis=1).T
    return x, z


def draw_field(sheet: Sheet, field: MeshField) -> None:
    """Shade each triangle, on a logarithmic scale."""
    corners = sheet.scale * field.points[field.triangles]
    shading = PolyCollection(
        corners,
        array=_levels(field),
        cmap=_SHADES,
        norm=Normalize(0, 1),
        edgecolors="#00000022",
        linewidths=0.15,
        rasterized=True,
        zorder=2,
    )
    sheet.axes.add_collection(shading, autolim=False)
    bar = sheet.canvas.colorbar(shading, sheet.key_axes(), orientation="horizontal")
    bar.set_ticks([1 - decade / _DECADES for decade in (2, 1, 0)], labels=["1 %", "10 %", "100 %"])
    bar.set_label(wrapped(f"{field.label}, relative", 44, lines=1))


def _levels(field: MeshField) -> Any:
    """From 0 to 1. A singular corner would outshine all else, so the top tenth saturates."""
    values = np.nan_to_num(abs(field.values), posinf=0)
    if not values.any():
        return values
    peak = np.percentile(values[values > 1e-6 * values.max()], 90)
    return np.clip(1 + np.log10(np.maximum(values / peak, 1e-30)) / _DECADES, 0, 1)
