"""Two algorithms on the same questions, a point for each."""
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks
from ..style import GREY, INK, TINT, Look
from ..times import TINY
from ..unsolved import TimeScale


class Pair(NamedTuple):
    x_name: str
    y_name: str
    times: pd.DataFrame  # columns x and y; indexed by graph_id, k and truth
    look: Look
    spread: pd.DataFrame  # likewise, with x_low, x_high, y_low and y_high over the repeats


def paired_times(pairs: Sequence[Pair], unit: str = "seconds") -> Figure:
    across = 2 if len(pairs) == 4 else min(len(pairs), 3)
    figure, grid = ax.panels(len(pairs), height=(3.0, 2.9, 2.0)[across - 1], alone=3.2)
    scale = TimeScale(np.concatenate([pair.spread.to_numpy().ravel() for pair in pairs]))
    suffix = ", " + unit.replace("seconds", "s")
    kinds = set()
    for axes, pair in zip(grid, pairs):
        shown, ends = scale.place(pair.times), scale.place(pair.spread)
        marks.bars(axes, shown.x, ends.y_low, ends.y_high, pair.look.color)
        marks.bars(axes, shown.y, ends.x_low, ends.x_high, pair.look.color, level=True)
        no = shown.index.get_level_values("truth") == "no"
        kinds |= set(no)
        marks.points(axes, shown.x[~no], shown.y[~no], pair.look._replace(marker="o"))
        marks.points(axes, shown.x[no], shown.y[no], Look(INK, "X"))
        if scale.bottom < TINY:
            corner = [scale.bottom, min(TINY, scale.top)]
            axes.fill_between(corner, *corner, color=TINT, linewidth=0, zorder=0.4)
        axes.plot(*[[scale.bottom, scale.top]] * 2, color=GREY, linewidth=0.7, zorder=1)
        axes.set(xlabel=ax.fitted(pair.x_name, 96 // max(across, 2)) + suffix,
                 ylabel=ax.fitted(pair.y_name, 96 // max(across, 2)) + suffix)
        scale.apply(axes, "x", 5)
        scale.apply(axes, "y", 5)
    if True in kinds:
        ax.legend(figure, [ax.key(Look(INK, "X", ""), "no-instances")]
                  + [ax.key(Look(GREY, "o", ""), "other questions")] * (False in kinds))
    return figure
