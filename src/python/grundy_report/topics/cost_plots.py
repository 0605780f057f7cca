"""Figures of cost and success against k or n. The axes hold logarithms. The proved bound has a
panel of its own, since beside it all else can look flat."""
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .. import axes as ax
from .. import marks
from ..comparisons import Curve
from ..costs import MEASURED, PROJECTED
from ..style import GREY, TINT, Look
from ..times import TINY, TINY_WORDS
from .data import groups

_WITH_BOUND = "with the proved bound"
_BOUND_KEY = Line2D([], [], color=GREY, linestyle=":", marker="_", markersize=6), "proved bound"
_UNION_KEY = ax.limit_key("+", "family by the union bound")


class Row(NamedTuple):
    """Panels side by side, about like graphs that differ in k or n alone."""
    title: str
    cells: pd.DataFrame  # one for each curve and x


class Drawing(NamedTuple):
    x: str
    rows: Sequence[Row]
    curves: Sequence[Curve]
    looks: Sequence[Look]


def costs(drawing: Drawing, unit: str) -> Figure:
    every = pd.concat(row.cells for row in drawing.rows)
    worked = np.isfinite(every[["work", "work_floor"]]).any(axis=None)
    labels = [unit] + ["colourings or trials"] * int(worked)
    labels += [_WITH_BOUND] * int(worked and every.bound.notna().any())
    figure, grid = _grid(drawing, labels)
    for row, panels in zip(drawing.rows, grid):
        labelled: Counter[tuple[int, float]] = Counter()
        for curve, own in groups(row.cells, "curve"):
            own, look = own.sort_values(drawing.x), drawing.looks[curve]
            x = _beside(drawing, row, curve, own)
            for axes, key in zip(panels, ("seconds", "work")):
                _curve(axes, x, own[key], own, look)
                _spread(axes, x, own, key, look)
            _shares(panels[0], x, own, look, labelled)
            for axes in panels[2:]:
                _beside_bound(axes, x, own.work, own.bound, own, look)
                if own.union.notna().any():
                    axes.plot(x, own.union, color=look.color, linestyle="", marker="+",
                              markersize=6, markeredgewidth=1, zorder=3.2)
    _finish(drawing, grid)
    keys = _keys(drawing, every, "measured", "projected")
    tinted = [_tint(panels[0]) for row, panels in zip(drawing.rows, grid)
              if (row.cells.seconds[row.cells.basis == MEASURED] < np.log10(TINY)).any()]
    keys += tinted[:1]
    if _early(every).any():
        keys.append(ax.limit_key("x", "answered before any search"))
    if ((every.seconds == np.inf) & every.seconds_floor.notna()).any():
        keys.append(ax.limit_key("^", "most unsolved: lower limit"))
    if len(labels) > 2:
        keys += [_BOUND_KEY] + [_UNION_KEY] * int(every.union.notna().any())
    ax.legend(figure, keys)
    return figure


def success(drawing: Drawing, questions: pd.DataFrame) -> Figure:
    """A rate is one over the mean work for a witness."""
    every = pd.concat(row.cells for row in drawing.rows)
    bounded = bool(every.bound.notna().any())
    figure, grid = _grid(drawing, ["success rate"] + [_WITH_BOUND] * bounded)
    for row, panels in zip(drawing.rows, grid):
        for curve, own in groups(row.cells, "curve"):
            own, look = own.sort_values(drawing.x), drawing.looks[curve]
            x = _beside(drawing, row, curve, own)
            _curve(panels[0], x, -own.work, own, look)
            places = ["curve", "graphs", "n", "k"]
            _rates(panels[0], questions.merge(own[places].assign(x=x)), drawing.x, look)
            for axes in panels[1:]:
                _beside_bound(axes, x, -own.work, -own.bound, own, look)
    _finish(drawing, grid)
    keys = _keys(drawing, questions, "counted", "estimated")
    if ((questions.work == np.inf) & questions.work_floor.notna()).any():
        keys.append(ax.limit_key("v", "no success: upper limit"))
    ax.legend(figure, keys + [_BOUND_KEY] * bounded)
    return figure


def _grid(drawing: Drawing, labels: list[str]) -> tuple[Figure, list[list[Axes]]]:
    count = len(drawing.rows)
    figure, flat = ax.panels(count * len(labels), height=2.5 if count == 1 else 2.0,
                             across=len(labels))
    grid = [flat[first:first + len(labels)] for first in range(0, len(flat), len(labels))]
    for row, panels in zip(drawing.rows, grid):
        # The title runs over the whole row, so it must not widen its first panel.
        panels[0].set_title(" ")
        panels[0].annotate(ax.fitted(row.title, 90 if len(labels) > 1 else 60), (0, 1), (0, 5),
                           "axes fraction", "offset points", in_layout=False)
        for axes, label in zip(panels, labels):
            axes.set(ylabel=label, xlabel="k" if drawing.x == "k" else "vertices n")
    return figure, grid


def _finish(drawing: Drawing, grid: list[list[Axes]]) -> None:
    for row, panels in zip(drawing.rows, grid):
        values = row.cells[drawing.x]
        for axes in panels:
            if drawing.x == "k":
                ax.strip_axis(axes, values)
            else:
                axes.set_xlim(values.min() / 1.3, values.max() * 1.3)
                ax.log_scale(axes, "x", 4)
            ax.exponent_scale(axes)


def _tint(axes: Axes) -> ax.Key:
    low, high = axes.get_ylim()
    band = axes.axhspan(low, np.log10(TINY), color=TINT, linewidth=0, zorder=0.4)
    axes.set_ylim(low, high)
    return band, TINY_WORDS


def _aside(x: pd.Series, name: str, shift: float | pd.Series) -> pd.Series:
    return x + shift if name == "k" else x * 1.5 ** shift


def _beside(drawing: Drawing, row: Row, curve: int, own: pd.DataFrame) -> pd.Series:
    here = sorted(row.cells.curve.unique())
    return _aside(own[drawing.x], drawing.x, marks.dodge(here.index(curve), len(here)) / 2)


def _early(cells: pd.DataFrame) -> pd.Series:
    return cells.early > cells.questions / 2


def _curve(axes: Axes, x: pd.Series, y: pd.Series, cells: pd.DataFrame, look: Look,
           size: float = 4.6) -> None:
    y = y.where(np.isfinite(y))
    early, projected = _early(cells), cells.basis == PROJECTED
    axes.plot(x, y, color=look.color, linestyle=look.dashes, linewidth=size / 4.6, zorder=2.6)
    for chosen, marker, face in ((~early & ~projected, look.marker, look.color),
                                 (~early & projected, look.marker, "white"), (early, "x", "none")):
        if y[chosen].notna().any():
            axes.plot(x[chosen], y[chosen], linestyle="", color=look.color, marker=marker,
                      markerfacecolor=face, markersize=size, markeredgewidth=0.8, zorder=3)


def _beside_bound(axes: Axes, x: pd.Series, y: pd.Series, bound: pd.Series, cells: pd.DataFrame,
                  look: Look) -> None:
    _curve(axes, x, y, cells, look, size=3.2)
    axes.plot(x, bound, color=look.color, linestyle=":", marker="_", markersize=6)


def _spread(axes: Axes, x: pd.Series, cells: pd.DataFrame, key: str, look: Look) -> None:
    """From the least to the greatest, which an unsolved question bounds by what it spent. A
    triangle stands where the median is only bounded."""
    known = np.isfinite(cells[key])
    ends = (cells[column].where(np.isfinite(cells[column]), cells[key])[known]
            for column in (f"least_{key}", f"greatest_{key}_floor"))
    marks.bars(axes, x[known], next(ends), next(ends), look.color)
    above = (cells[key] == np.inf) & np.isfinite(cells[f"{key}_floor"])
    marks.limits(axes, x[above], cells[f"{key}_floor"][above], look.color, "^", logarithms=True)


def _shares(axes: Axes, x: pd.Series, cells: pd.DataFrame, look: Look,
            labelled: Counter[tuple[int, float]]) -> None:
    """The fractions at one k and n stand one above the other."""
    for place, cell in zip(x, cells.itertuples()):
        if np.isfinite(cell.seconds) and (cell.unsolved or cell.open):
            offset = (-3, 2 + 7 * labelled[cell.k, cell.n])
            labelled[cell.k, cell.n] += 1
            axes.annotate(f"{cell.questions - cell.unsolved}/{cell.questions + cell.open}",
                          (place, cell.seconds), offset, textcoords="offset points", ha="right",
                          fontsize=5.5, color=0.7 * np.array(to_rgb(look.color)), in_layout=False)


def _rates(axes: Axes, questions: pd.DataFrame, name: str, look: Look) -> None:
    for basis, own in groups(questions, "basis"):
        estimated = basis == PROJECTED
        spread = 0.03 + 0.09 * ((own.groupby("x").cumcount() * 0.618) % 1)
        x = _aside(own.x, name, spread if estimated else -spread)
        hit = np.isfinite(own.work)
        marks.bars(axes, x[hit], -own.work_high[hit], -own.work_low[hit], look.color)
        marks.points(axes, x[hit], -own.work[hit], look, faint=True, hollow=estimated)
        missed = ~hit & own.work_floor.notna()
        marks.limits(axes, x[missed], -own.work_floor[missed], look.color, "v", logarithms=True)


def _keys(drawing: Drawing, shown: pd.DataFrame, solid: str, hollow: str) -> list[ax.Key]:
    keys = [ax.key(drawing.looks[curve], drawing.curves[curve].name)
            for curve in sorted(shown.curve.unique())]
    projected = shown.basis == PROJECTED
    if projected.any():
        keys += [ax.key(Look(GREY, "o", ""), solid)] * int(not projected.all())
        keys.append(ax.limit_key("o", hollow))
    return keys
