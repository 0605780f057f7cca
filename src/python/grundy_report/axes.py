"""Panels, scales and legends."""
import math
from collections.abc import Sequence

import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import text
from .style import GREY, WIDTH, Look

Key = tuple[Artist, str]


def new_figure(height: float, width: float = WIDTH) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def panels(count: int, height: float, across: int = 3, share: bool = False,
           alone: float = 4.4) -> tuple[Figure, list[Axes]]:
    """`height` is a row's, and `alone` the width of a figure with one panel."""
    columns = 2 if count == 4 and across == 3 else min(count, across)
    rows = math.ceil(count / columns)
    figure = new_figure(rows * height, WIDTH if count > 1 else alone)
    grid = list(figure.subplots(rows, columns, sharey=share, squeeze=False).flat)
    for unused in grid[count:]:
        unused.remove()
    return figure, grid[:count]


def log_scale(axes: Axes, which: str, most: int = 0) -> None:
    """Call it after the data are drawn. Labels are plain text, since mathtext is slow."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    low, high = axis.get_view_interval()
    if high < 4 * low:
        low, high = low / 2, high * 2
        axes.set(**{f"{which}lim": (low, high)})
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    decades = math.log10(high / low)
    step = math.ceil(decades / (most or (5 if which == "x" else 7)))
    leads = (1, 2, 5) if decades < 1.5 else (1, 3) if decades < 2.2 else (1,)
    ticks = [lead * 10.0 ** power for power in range(first - first % step, last + 1, step)
             for lead in leads]
    ticks = [tick for tick in ticks if low <= tick <= high]
    plain = ticks[0] >= 1e-3 and ticks[-1] <= 1e4
    axis.set_major_locator(ticker.FixedLocator(ticks))
    axis.set_minor_locator(ticker.NullLocator())
    axis.set_major_formatter(lambda value, _: f"{value:g}" if plain else _as_power(value))


def _as_power(value: float) -> str:
    lead, exponent = f"{value:.0e}".split("e")
    if lead == "1":
        return text.power(int(exponent))
    return f"{lead}×{text.power(int(exponent))}" if int(exponent) else lead


def exponent_scale(axes: Axes, which: str = "y") -> None:
    """For values that are logarithms already, because no float holds 10⁻⁴⁰⁰."""
    axis = getattr(axes, f"{which}axis")
    low, high = getattr(axes, f"get_{which}lim")()
    if high - low < 2:
        axes.set(**{f"{which}lim": (math.floor(low) - 0.1, math.ceil(high) + 0.1)})
    axis.set_major_locator(ticker.MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(lambda value, _: text.power(value))


def whole_ticks(axis: Axis, values: Sequence[float]) -> None:
    distinct = np.unique(values)
    if len(distinct) == 1 or np.ptp(distinct) <= 10 * np.diff(distinct).min():
        axis.set_major_locator(ticker.FixedLocator(distinct))
    else:
        axis.set_major_locator(ticker.MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axis.set_major_formatter("{x:.0f}")


def strip_axis(axes: Axes, values: Sequence[float]) -> None:
    """A whole x, with room for the strips at its ends."""
    distinct = np.unique(values)
    margin = 0.55 * np.diff(distinct).min() if len(distinct) > 1 else 0.55
    margin = max(margin, 0.04 * np.ptp(distinct))
    axes.set_xlim(distinct[0] - margin, distinct[-1] + margin)
    whole_ticks(axes.xaxis, values)


def fitted(name: str, most: int) -> str:
    """Spells out what the font lacks, and cuts from the middle, since names differ at the ends."""
    font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    name = "".join(letter if font.get_char_index(ord(letter)) else ascii(letter)[1:-1]
                   for letter in text.printable(name))
    head = most // 3
    return name if len(name) <= most else name[:head] + "…" + name[head + 1 - most:]


def key(look: Look, name: str, hollow: bool = False) -> Key:
    return Line2D([], [], color=look.color, marker=look.marker, linestyle=look.dashes,
                  markerfacecolor="white" if hollow else look.color), name


def limit_key(marker: str, name: str, color: str = GREY) -> Key:
    return Line2D([], [], color=color, marker=marker, markerfacecolor="none", linestyle=""), name


def legend(figure: Figure, keys: Sequence[Key]) -> None:
    """Above the panels, which keep their height."""
    names = [fitted(name, 64) for _, name in keys]
    width, height = figure.get_size_inches()

    def inches(rows: int) -> float:
        return sum(0.48 + 0.055 * max(map(len, names[first:first + rows]))
                   for first in range(0, len(names), rows))

    rows = next((rows for rows in range(1, len(keys)) if inches(rows) < width - 0.1), len(keys))
    room = 0.16 * rows + 0.06
    figure.set_size_inches(width, height + room)
    figure.get_layout_engine().set(rect=(0, 0, 1, height / (height + room)))
    box = figure.legend([handle for handle, _ in keys], ["name"] * len(keys), loc="upper center",
                        ncol=math.ceil(len(keys) / rows), borderaxespad=0.1, columnspacing=1.4,
                        handlelength=2.4)
    # Set afterwards, because a legend drops a name that starts with an underscore.
    for label, name in zip(box.get_texts(), names):
        label.set_text(name)
