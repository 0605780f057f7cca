"""Curves that count how many values lie below each x."""
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from .. import axes as ax
from ..stats import Floats
from ..style import Look, Looks
from .data import groups

_MOST_STEPS = 400


def steps(axes: Axes, values: Floats, unit: float, look: Look, end: float = 0) -> None:
    """Rises by `unit` at each finite value, and runs on to `end`."""
    x, y = _thinned(values)
    if x.size:
        axes.plot([x[0], *x, max(end, x[-1])], np.array([0, *y, y[-1]]) * unit,
                  drawstyle="steps-post", color=look.color, linestyle=look.dashes,
                  marker=look.marker, markevery=[len(x)], markeredgewidth=0, markersize=4.5)


def draw_cactus(axes: Axes, times: pd.DataFrame, asked: int, looks: Looks, unit: str) -> None:
    """Of `time`, within a band from `time_low` to `time_high`."""
    for variant, own in groups(times, "variant"):
        steps(axes, own.time.to_numpy(), 1, looks[variant])
        if (own.time_low < own.time_high).any():
            ends = [np.sort(own[column].to_numpy()) for column in ("time_low", "time_high")]
            x = np.unique(np.concatenate([_thinned(end)[0] for end in ends]))
            axes.fill_between(x, *(np.searchsorted(end, x, "right") for end in ends), step="post",
                              color=looks[variant].color, alpha=0.18, linewidth=0)
    axes.set(xlabel=unit, ylim=(0, asked * 1.04))
    ax.whole_ticks(axes.yaxis, range(asked + 1))
    ax.log_scale(axes, "x")


def _thinned(values: Floats) -> tuple[Floats, Floats]:
    """Some of the finite values, in order, and their ranks."""
    x = np.sort(values[np.isfinite(values)])
    kept = np.unique(np.linspace(0, len(x) - 1, _MOST_STEPS if len(x) else 0).round().astype(int))
    return x[kept], kept + 1.0
