"""Figures of measured success rates. The bound has a panel of its own: on one axis with it, all
that was measured would be a flat line."""
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .. import axes as ax
from .. import marks
from ..style import GREY, PALE, WIDTH, Look, Looks
from .data import groups

LABELS = {"k": "k", "n": "vertices n", "d": "degeneracy d", "ell": "bicliques ℓ"}


def against(rates: pd.DataFrame, x: str, looks: Looks) -> Figure:
    """Against k in one column of panels, against anything else in a column for each k."""
    columns = [("", rates)] if x == "k" else [(f"k = {k}", part) for k, part in groups(rates, "k")]
    bounded = rates.bound_log10[rates.truth == "yes"].notna().any()
    figure = ax.new_figure(3.9 if bounded else 2.7, WIDTH if len(columns) > 1 else 5.2)
    grid = figure.subplots(1 + bounded, len(columns), sharex="col", sharey="row", squeeze=False,
                           height_ratios=[5, 3] if bounded else [1])
    methods = [method for method, _ in groups(rates, "method")]
    logarithmic = x == "n" or (x != "k" and rates[x].min() > 0 and np.ptp(rates[x]) > 30)
    for column, (title, part) in zip(grid.T, columns):
        for method, own in groups(part, "method"):
            middle, place = ((own[x], own[x]) if logarithmic else
                             marks.strip(own[x], part[x], methods.index(method), len(methods)))
            look, yes = looks[method], own[own.truth == "yes"]
            # A line through scattered files would show a trend where there is none.
            trend = x == "k" or (own.family != "").all() and part[x].nunique() <= 12
            _rates(column[0], own, place, look, faint=trend)
            if trend:
                measured = (yes.rate > 0).groupby(middle).mean() > 0.5
                marks.line(column[0], yes.rate.groupby(middle).median().where(measured), look)
            if bounded:
                marks.points(column[1], place[yes.index], yes.bound_log10, look, faint=trend)
            if bounded and trend:
                marks.line(column[1], yes.bound_log10.groupby(middle).median(), look)
        column[0].set_title(title)
        column[-1].set_xlabel(LABELS[x])
        if logarithmic:
            ax.log_scale(column[-1], "x")
        else:
            ax.strip_axis(column[-1], part[x])
    ax.log_scale(grid[0, 0], "y")
    grid[0, 0].set_ylabel("measured success rate")
    if bounded:
        ax.exponent_scale(grid[1, 0])
        grid[1, 0].set_ylabel("proved bound")
    figure.align_ylabels()
    ax.legend(figure, _keys(rates, looks))
    return figure


def by_graph(rates: pd.DataFrame, looks: Looks) -> Figure:
    graphs = list(rates.groupby("graph_id", sort=False))
    figure, grid = ax.panels(len(graphs), height=1.5 if len(graphs) > 3 else 2.2, share=True)
    methods = [method for method, _ in groups(rates, "method")]
    for axes, (_, part) in zip(grid, graphs):
        for method, own in groups(part[part.truth != "no"].sort_values("k"), "method"):
            place = own.k + marks.dodge(methods.index(method), len(methods))
            _rates(axes, own, place, looks[method], False)
            marks.line(axes, own.rate.where(own.rate > 0).set_axis(place), looks[method])
        end = rates.k.max() + 0.5
        if part.best_upper.iloc[0] < rates.k.max():
            axes.axvspan(part.best_upper.iloc[0] + 0.5, end, color=PALE, alpha=0.6, linewidth=0)
        axes.set_xlim(rates.k.min() - 0.5, end)
        axes.set_title(ax.fitted(part.graph.iloc[0], 32), fontsize=7)
        ax.whole_ticks(axes.xaxis, rates.k)
    ax.log_scale(grid[0], "y")
    figure.supxlabel("k")
    figure.supylabel("measured success rate")
    keys = _keys(rates[rates.truth != "no"], looks)
    if (rates.best_upper < rates.k.max()).any():
        keys.append((Patch(color=PALE), "the answer is no"))
    ax.legend(figure, keys)
    return figure


def _rates(axes: Axes, rates: pd.DataFrame, x: pd.Series, look: Look, faint: bool) -> None:
    hit = rates.successes > 0
    marks.bars(axes, x[hit], rates.rate_low[hit], rates.rate_high[hit], look.color)
    marks.points(axes, x[hit], rates.rate[hit], look, faint)
    for color, chosen in ((GREY, rates.truth != "yes"), (look.color, rates.truth == "yes")):
        marks.limits(axes, x[~hit & chosen], rates.rate_high[~hit & chosen], color, "v")


def _keys(rates: pd.DataFrame, looks: Looks) -> list[ax.Key]:
    keys = [ax.key(looks[method], method) for method, _ in groups(rates, "method")]
    missed = rates[rates.successes == 0]
    if (missed.truth == "yes").any():
        first = missed.method[missed.truth == "yes"].min()
        keys.append(ax.limit_key("v", "no success: upper limit", looks[first].color))
    if (missed.truth != "yes").any():
        keys.append(ax.limit_key("v", "no success, answer unknown"))
    return keys
