"""The ground in section: layers, blocks, new fill, surcharge and the water table."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from jiban import units
from jiban.case.footing import SHORTEST, Footing
from jiban.case.ground import Ground, Layer
from jiban.case.messages import message as _
from jiban.case.model import Case
from jiban.report.drawing.sheet import IMPROVED, SOIL_FILLS, Extent, Sheet
from jiban.report.plotting import INK, MUTED, wrapped
from jiban.units.display import show

_WATER = "#1565c0"
_NABLA = [(-0.7, 1.2), (0.7, 1.2), (0, 0), (-0.7, 1.2)]
_MOST_LAYERS_IN_LEGEND = 8


def block_half_width(layer: Layer, footing: Footing | None) -> Any:
    """Across the section. A block overhangs equally on every side of a rectangle."""
    if layer.width is None:
        return np.inf
    if footing is None or footing.length is None:
        return layer.width / 2
    return (layer.width + max(footing.width - footing.length, 0)) / 2


def levels_in(ground: Ground | None) -> list[Any]:
    """The depths of each layer's top, and of the water table."""
    if ground is None:
        return []
    water = [] if ground.water_depth is None else [ground.water_depth]
    return [*(top for top, _bottom in ground.spans()), *water]


def draw_ground(sheet: Sheet, case: Case, name: Callable[[int, Layer], str]) -> None:
    """The surface, and any ground with its load and its water. `name` labels a layer."""
    if (ground := case.ground) is not None:
        names = [name(index, layer) for index, layer in enumerate(ground.layers)]
        _draw_layers(sheet, ground, names, case.footing)
        _draw_surcharge(sheet, ground, case.footing)
        _draw_water(sheet, ground)
    sheet.line([sheet.extent.left, sheet.extent.right], [0, 0], color=INK, lw=0.9, zorder=3)


def _draw_layers(sheet: Sheet, ground: Ground, names: list[str], footing: Footing | None) -> None:
    """The layers, each with its name in the margin, or on a phone with its number."""
    view, layers = sheet.extent, ground.layers
    lowest = min(view.bottom, ground.described_depth())
    seen = [(top, min(end, lowest)) for top, end in ground.spans() if top < view.bottom]
    keyed = sheet.narrow and len(seen) <= _MOST_LAYERS_IN_LEGEND
    labels: list[tuple[Any, str]] = []
    above = None
    for index, (top, bottom) in enumerate(seen):
        if bottom - top < 2 * SHORTEST:
            continue
        soil = next(i for i in range(index, len(layers)) if layers[i].width is None)
        band, starts = Extent(view.left, view.right, top, bottom), soil != above
        entry = names[soil] if keyed and starts and layers[soil].name else ""
        colour = SOIL_FILLS[soil % len(SOIL_FILLS)]
        sheet.box(band, entry, facecolor=colour, edgecolor="none", zorder=0)
        if soil != index:
            half = block_half_width(layers[index], footing)
            block = band._replace(left=-half, right=half)
            _draw_block(sheet, layers[index].width, names[index], block)
        if starts:
            sheet.line([view.left, view.right], [top, top], color=MUTED, lw=0.6, zorder=3)
            label = str(soil + 1) if sheet.narrow else wrapped(names[soil], 17, 3)
            labels.append(((top + bottom) / 2, label))
        above = soil
    _label_margin(sheet, labels)
    if filled := sum(layer.new_fill for layer in layers):
        fill = Extent(view.left, view.right, 0, min(ground.spans()[filled][0], view.bottom))
        sheet.box(fill, _("New fill"), fill=False, ec="#9c927a", lw=0, hatch="..", zorder=0.5)
    if (end := ground.described_depth()) < view.bottom:
        beyond = Extent(view.left, view.right, end, view.bottom)
        sheet.box(
            beyond, _("Below the last layer"), facecolor="white", ec=MUTED, lw=0.6, hatch="//"
        )


def _draw_block(sheet: Sheet, size: Any, name: str, block: Extent) -> None:
    width = show(size, units.LENGTH, sheet.system)
    label = _("Block of {name}, {width} wide", name=name, width=width)
    sheet.box(block, label, facecolor=IMPROVED, edgecolor=INK, lw=0.7, zorder=0.8)


def _draw_surcharge(sheet: Sheet, ground: Ground, footing: Footing | None) -> None:
    """A row of arrows on the surface, if it is loaded."""
    loads = {"surcharge": ground.surcharge, "permanent surcharge": ground.permanent_surcharge}
    parts = [f"{name} {show(q, units.STRESS, sheet.system)}" for name, q in loads.items() if q]
    if not parts:
        return
    view, label = sheet.extent, " and ".join(parts)
    height = min(0.13 * sheet.inch, -0.8 * view.top)
    across = np.linspace(view.left, view.right, 27)[1:-1]
    across = across[abs(across) > (footing.width / 2 + 0.04 * sheet.inch if footing else -1)]
    style: dict[str, Any] = {"color": MUTED, "lw": 0.7, "marker": 11, "ms": 3.5, "zorder": 4}
    x = np.repeat(across, 3)
    z = np.resize([-height, -0.045 * sheet.inch, np.nan], x.size)
    sheet.line(x, z, markevery=(1, 3), **style)
    sheet.line([view.left, view.right], [-height] * 2, color=MUTED, lw=0.7, zorder=4)
    sheet.keyed(Line2D([], [], **style), label[0].upper() + label[1:])


def _label_margin(sheet: Sheet, labels: list[tuple[Any, str]]) -> None:
    """Labels at their depths, moved apart where layers are thin, and thinned out if need be."""
    view = sheet.extent
    gap = 0.135 * sheet.inch * max(text.count("\n") + 1 for _, text in labels)
    if len(labels) * gap > view.bottom - view.top:
        gap = 0.135 * sheet.inch
        labels = [(depth, wrapped(text, 17, lines=1)) for depth, text in labels]
    labels = labels[:: int(np.ceil(len(labels) * gap / (view.bottom - view.top)))]
    steps = gap * np.arange(len(labels))
    apart = np.maximum.accumulate(np.array([depth for depth, _ in labels]) - steps) + steps
    places = np.minimum(apart, view.bottom - gap / 2 - steps[::-1])
    leader = {"arrowstyle": "-", "color": MUTED, "lw": 0.5, "relpos": (0, 0.5), "shrinkB": 0}
    for (depth, text), place in zip(labels, places, strict=True):
        sheet.axes.annotate(
            text,
            (1, sheet.scale * depth),
            (1.035 if sheet.narrow else 1.022, sheet.scale * place),
            sheet.axes.get_yaxis_transform(),
            va="center",
            fontsize=7.5,
            arrowprops=leader | {"patchA": None},
            annotation_clip=False,
        )


def _draw_water(sheet: Sheet, ground: Ground) -> None:
    """The water table, if there is one."""
    if (depth := ground.water_depth) is None:
        return
    view = sheet.extent
    label = _("Water table at {depth}", depth=show(depth, units.LENGTH, sheet.system))
    if depth > view.bottom:
        sheet.keyed(Line2D([], [], ls=""), _("{water}, below this view", water=label))
        return
    across = np.linspace(view.left, view.right, 31)
    style: dict[str, Any] = {"color": _WATER, "lw": 0.8, "ms": 11, "mfc": "white", "mew": 0.8}
    sheet.line(
        across, np.full(31, depth), label, marker=_NABLA, markevery=[1, 29], zorder=4, **style
    )
