"""Charts with a named row for each method, and values along the bottom."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure as Canvas
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import ScaledTranslation

from jiban.report.plotting import is_narrow, legend, wrapped

# In inches.
_BOTTOM_MARGIN, _TOP_MARGIN, _GAP = 0.5, 0.05, 0.09
_ROW_HEIGHT, _ROW_WITH_NAME_ABOVE = 0.235, 0.37


class Rows:
    """Axes with row 0 at the top. Names go on the left, or on a phone above their rows.

    They are laid out by hand, which takes a third of the time of the automatic layout.
    """

    def __init__(self, canvas: Canvas, names: Sequence[str], values: Sequence[str]) -> None:
        canvas.set_layout_engine("none")
        self._canvas, self._narrow = canvas, is_narrow(canvas)
        self.axes = canvas.add_axes((0, 0, 1, 1), yticks=[])
        top = -0.85 if self._narrow else -0.6
        self.axes.set_ylim(len(names) - 0.45, top)
        pitch = _ROW_WITH_NAME_ABOVE if self._narrow else _ROW_HEIGHT
        self._height = pitch * (len(names) - 0.45 - top)
        # Half the thickness, in rows, of a bar that leaves room for the names.
        self.bar = 0.17 if self._narrow else 0.31
        self._names = [
            self._name(row, wrapped(name, 36, lines=1)) for row, name in enumerate(names)
        ]
        self._values = [self._beside(row, value, 1) for row, value in enumerate(values)]

    def finish(self, label: str, low: float, high: float, keys: Mapping[str, Artist]) -> None:
        """Scale from zero, so that a difference looks as large as it is, and add the legend."""
        canvas, axes = self._canvas, self.axes
        margin = 0.05 * (max(high, 0) - min(low, 0)) or 1
        axes.set_xlim(low - margin if low < 0 else 0, max(high, 0) + margin)
        axes.xaxis.set_major_locator(
            MaxNLocator(4 if self._narrow else 7, steps=[1, 2, 2.5, 5, 10])
        )
        axes.grid(axis="x")
        label = wrapped(label, 44 if self._narrow else 64)
        axes.set_xlabel(label)
        entries = [(artist, text) for text, artist in keys.items()]
        bottom = _BOTTOM_MARGIN + 0.14 * label.count("\n") + legend(canvas, entries)
        left = 2 * _GAP + (0.05 if self._narrow else self._widest(self._names))
        right = 2 * _GAP + self._widest(self._values)
        canvas.set_figheight(bottom + self._height + _TOP_MARGIN)
        place = (left, bottom, canvas.get_figwidth() - left - right, self._height)
        axes.set_position(tuple(place / np.tile(canvas.get_size_inches(), 2)))

    def _name(self, row: int, name: str) -> Text:
        if not self._narrow:
            return self._beside(row, name, 0)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.9}
        at_row = self.axes.get_yaxis_transform()
        return self.axes.text(0.015, row - 0.3, name, transform=at_row, bbox=backing)

    def _beside(self, row: int, text: str, side: int) -> Text:
        gap = ScaledTranslation(_GAP if side else -_GAP, 0, self._canvas.dpi_scale_trans)
        at_row = self.axes.get_yaxis_transform() + gap
        align = "left" if side else "right"
        return self.axes.text(side, row, text, transform=at_row, ha=align, va="center_baseline")

    def _widest(self, texts: Sequence[Text]) -> float:
        return max(text.get_window_extent().width for text in texts) / self._canvas.dpi
