"""Where the time goes."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .. import axes as ax
from .. import text
from ..parts import PROBLEM, TASK, VARIANT, Column, Plot, Section, Table, what_ran
from ..style import OTHER_COLORS, PALE, SOLVER_COLORS
from .data import Data

_SERIES = ["problem", "task", "variant"]
_REST = "everything else"


def section(data: Data) -> Section:
    result = Section("Time by phase")
    columns = [column for column in data.runs if column.startswith("phases.")]
    runs = data.runs[data.runs[columns].sum(axis=1) > 0]
    if runs.empty:
        return result
    seconds = runs[columns].fillna(0).rename(columns=lambda name: name.removeprefix("phases."))
    seconds[_REST] = (runs.seconds - seconds.sum(axis=1)).clip(lower=0)
    sums = seconds.groupby([runs[key] for key in _SERIES], observed=True).sum().sort_index()
    sums = sums[sorted(sums)].rename_axis(columns="phase")
    shares = 100 * sums.div(sums.sum(axis=1), axis=0)
    meaning = "Seconds are summed over runs, unsolved ones included, so long runs weigh most."
    result.plots.append(Plot("phases", "Time by phase", f"{meaning} {what_ran(runs)}",
                             partial(_figure, shares)))
    frame = pd.DataFrame({"seconds": sums.stack(), "percent": shares.stack()}).reset_index()
    result.tables.append(Table(
        "phases", "Seconds by phase", meaning, frame[frame.seconds > 0],
        [PROBLEM, TASK, VARIANT, Column("phase", "phase", str),
         Column("seconds", "seconds", text.number), Column("percent", "%", "{:.1f}".format)]))
    return result


def _figure(shares: pd.DataFrame) -> Figure:
    peaks = shares.drop(columns=_REST).max()
    peaks = peaks[peaks >= 1]
    solvers = {name: color for name, color in SOLVER_COLORS.items() if name in peaks}
    others = peaks.drop(list(solvers)).nlargest(len(OTHER_COLORS))
    colors = dict(zip(others.index, OTHER_COLORS)) | solvers
    named = list(colors)
    shown = shares[named].assign(**{_REST: 100 - shares[named].sum(axis=1)})
    figure = ax.new_figure(0.6 + 0.19 * len(shares))
    axes = figure.subplots()
    rows, left = np.arange(len(shares)), np.zeros(len(shares))
    keys: list[ax.Key] = []
    for phase, color in (colors | {_REST: PALE}).items():
        share = shown[phase].to_numpy()
        axes.barh(rows[share > 0], share[share > 0], 0.75, left[share > 0], color=color,
                  edgecolor="white", linewidth=0.4)
        keys.append((Patch(color=color), phase))
        left = left + share
    axes.set_yticks(rows, [f"{problem} {task}: {ax.fitted(variant, 44)}"
                           for problem, task, variant in shares.index])
    axes.set(xlim=(0, 100), ylim=(len(shares) - 0.5, -0.5), xlabel="share of the time (%)")
    axes.grid(False, axis="y")
    ax.legend(figure, keys)
    return figure
