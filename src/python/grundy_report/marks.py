"""Points, limits and medians."""
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .style import Look

_STRIP = 0.2  # of the distance between neighbouring x
_MOST_BARS = 300
_MOST_LIMITS = 100
_MOST_SHAPES = 200  # more points than this become an image, which keeps vector files small


def points(axes: Axes, x: ArrayLike, y: ArrayLike, look: Look, faint: bool = False,
           hollow: bool = False) -> None:
    pairs = np.unique(np.column_stack([x, y]), axis=0)
    # Less for each of many points, so that their density shows.
    ink = np.clip((100 / max(len(pairs), 1)) ** 0.4, 0.15, 1)
    axes.plot(*pairs.T, linestyle="", marker=look.marker, color=look.color,
              markerfacecolor="none" if hollow else look.color, markeredgewidth=0.6 * hollow,
              markersize=(3 if faint else 4.2) * ink ** 0.5, alpha=(0.45 if faint else 0.8) * ink,
              rasterized=len(pairs) > _MOST_SHAPES)


def limits(axes: Axes, x: ArrayLike, y: ArrayLike, color: str, marker: str,
           logarithms: bool = False) -> None:
    """Open triangles that point to where the value lies. Of many, one for each cell of a grid is
    drawn: a blot of them would pass for measured points."""
    pairs = np.unique(np.column_stack([x, y]), axis=0)
    if len(pairs) > _MOST_LIMITS:
        places = np.column_stack([np.log(pairs[:, 0]) if pairs[:, 0].min() > 0 else pairs[:, 0],
                                  pairs[:, 1] if logarithms else np.log(pairs[:, 1])])
        cells = np.round(places / np.maximum(np.ptp(places, axis=0) / 20, [0.02, 0.4]))
        pairs = pairs[np.unique(cells, axis=0, return_index=True)[1]]
    axes.plot(*pairs.T, linestyle="", marker=marker, color=color, markerfacecolor="none",
              markersize=3.6, markeredgewidth=0.6, alpha=0.85, zorder=3.5 if logarithms else 2.5)


def bars(axes: Axes, x: pd.Series, low: pd.Series, high: pd.Series, color: str,
         level: bool = False) -> None:
    """One path with gaps, upright unless `level`. Left out where they would merge into a blot."""
    long = np.asarray(low < high)
    if 0 < long.sum() <= _MOST_BARS:
        gaps = np.full(len(x), np.nan)
        path = [np.column_stack(ends)[long].ravel() for ends in ([x, x, gaps], [low, high, gaps])]
        axes.plot(*path[::-1 if level else 1], color=color, linewidth=0.7, alpha=0.6)


def line(axes: Axes, values: pd.Series, look: Look, hollow: bool = False) -> None:
    """Through values indexed by x. It breaks where one is not finite."""
    axes.plot(values.index, values.where(np.isfinite(values)), color=look.color,
              linestyle=look.dashes, marker=look.marker if len(values) <= 25 else "",
              markersize=5.2, markeredgecolor=look.color if hollow else "white",
              markerfacecolor="white" if hollow else look.color, markeredgewidth=0.5, zorder=3)


def dodge(position: int, among: int) -> float:
    """How far a series stands beside a whole x, so that series do not hide each other."""
    return (position - (among - 1) / 2) * min(_STRIP, 0.7 / among)


def strip(x: pd.Series, every: pd.Series, position: int = 0,
          among: int = 1) -> tuple[pd.Series, pd.Series]:
    """One of several series at whole x: where its medians go, and its points spread around them.
    `every` has the x of all series."""
    distinct = np.unique(every)
    gap = np.diff(distinct).min() if len(distinct) > 1 else 1
    middle = x + gap * dodge(position, among)
    golden = (x.groupby(x).cumcount() * 0.6180339887 + 0.5) % 1 - 0.5
    return middle, middle + golden * gap * 0.8 * min(_STRIP, 0.7 / among)
