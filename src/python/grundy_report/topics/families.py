"""The sizes of representative families against the paper's bound."""
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks, text
from ..parts import METHOD, TASK, Column, K, Plot, Section, Table, what_ran
from ..style import Looks
from .data import Data, groups

_PANELS = {"before": "largest before reduction", "after": "largest after reduction",
           "bound_log10": "the paper's bound"}


def section(data: Data) -> Section:
    result = Section("Representative families")
    runs = data.runs[(data.runs["families.largest_after"] > 0) & (data.runs.k >= 0)]
    if runs.empty:
        return result
    sizes = runs.assign(cut_short=runs.status != "ok").groupby(
        ["task", "method", "graph_id", "k"], observed=True).agg(
        before=("families.largest_before", "max"), after=("families.largest_after", "max"),
        bound_log10=("families.bound_log10", "min"), cut_short=("cut_short", "any")).reset_index()
    largest = sizes.loc[sizes.after.idxmax()]
    bound = text.from_log10(largest.bound_log10)
    result.findings.append(
        f"The largest representative family had {text.count(int(largest.after), 'set')}, at "
        f"k = {largest.k} in {largest.method}"
        + (f", where the paper's bound is {bound}." if bound else "."))
    result.plots.append(Plot(
        "families", "Sizes of representative families",
        "A point is one graph, at the largest family of its runs, and lines join the medians. The "
        "bound depends on the graph through i and j, and has its own scale. A run that was cut "
        f"short counts with what it had reached. {what_ran(runs)}",
        partial(_figure, sizes, data.looks)))
    frame = sizes.groupby(["task", "method", "k"], observed=True).agg(
        graphs=("after", "size"), cut_short=("cut_short", "sum"),
        **{f"{how}_{size}": (size, how)
           for size in ("before", "after") for how in ("median", "max")},
        least_bound_log10=("bound_log10", "min"))
    result.tables.append(Table(
        "families", "Representative families by k",
        "Each graph's largest family, in sets, before and after a reduction; the median and the "
        "largest are over graphs. Graphs on which no family was reduced are left out.",
        frame.reset_index().sort_values(["task", "method", "k"]),
        [TASK, METHOD, K, Column("graphs", "graphs"), Column("cut_short", "cut short"),
         Column("median_before", "median before", text.number),
         Column("max_before", "largest before"),
         Column("median_after", "median after", text.number), Column("max_after", "largest after"),
         Column("least_bound_log10", "smallest bound", text.from_log10)]))
    return result


def _figure(sizes: pd.DataFrame, looks: Looks) -> Figure:
    shown = [size for size in _PANELS if sizes[size].notna().any()]
    figure, grid = ax.panels(len(shown), height=2.4)
    both = sizes.task.nunique() > 1
    series = [(f"{method}, {task}" if both else method,
               looks[method]._replace(dashes=":") if both and task == "rate" else looks[method],
               own) for (method, task), own in groups(sizes, "method", "task")]
    for axes, size in zip(grid, shown):
        for position, (_, look, own) in enumerate(series):
            middle, x = marks.strip(own.k, sizes.k, position, len(series))
            marks.points(axes, x, own[size], look, faint=True)
            marks.line(axes, own[size].groupby(middle).median(), look)
        axes.set(title=_PANELS[size], xlabel="k")
        ax.strip_axis(axes, sizes.k)
        if size == "bound_log10":
            ax.exponent_scale(axes)
        else:
            axes.set_ylim(0.8, 1.5 * max(sizes.after.max(), sizes.before.max(), 4))
            ax.log_scale(axes, "y")
    grid[0].set_ylabel("sets")
    ax.legend(figure, [ax.key(look, name) for name, look, _ in series])
    return figure
