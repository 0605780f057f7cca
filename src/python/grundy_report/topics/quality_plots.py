"""Figures of the colours that variants reached."""
import pandas as pd
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks
from ..style import Looks
from .cactus import draw_cactus
from .data import groups


def gaps(quality: pd.DataFrame, looks: Looks) -> Figure:
    graphs = quality.drop_duplicates("graph_id")
    row = pd.Series(range(len(graphs)), index=graphs.graph_id)
    variants = list(groups(quality[quality.best.notna()], "variant"))
    pitch = min(max(0.17, 0.065 * len(variants)), 7 / len(graphs))
    figure = ax.new_figure(0.7 + pitch * len(graphs))
    axes = figure.subplots()
    for position, (variant, own) in enumerate(variants):
        y = row[own.graph_id] + marks.dodge(position, len(variants))
        marks.bars(axes, y, own.gap, own.best_known - own.worst, looks[variant].color, level=True)
        marks.points(axes, own.best_known - own["mean"], y, looks[variant])
    axes.set_yticks(row, [f"{ax.fitted(name, 36)}: {best:.0f}"
                          for name, best in zip(graphs.graph, graphs.best_known)], fontsize=7)
    axes.set_yticks(row[1:] - 0.5, minor=True)
    axes.tick_params(axis="y", which="both", length=0)
    axes.grid(False, axis="y")
    axes.grid(True, axis="y", which="minor")
    widest = max(1, (quality.best_known - quality.worst).max())
    axes.set(ylim=(len(graphs) - 0.5, -0.5), xlim=(-0.04 * widest, 1.04 * widest),
             xlabel="colours short of the best known")
    ax.whole_ticks(axes.xaxis, range(int(widest) + 1))
    if variants:
        ax.legend(figure, [ax.key(looks[name]._replace(dashes=""), name) for name, _ in variants])
    return figure


def time_to_best(quality: pd.DataFrame, looks: Looks) -> Figure:
    figure, (axes,) = ax.panels(1, height=2.6, alone=5.2)
    times = quality.assign(time=quality.seconds_to_best)
    draw_cactus(axes, times, times.graph_id.nunique(), looks, "seconds of wall time")
    axes.set_ylabel("graphs at the best known")
    ax.legend(figure, [ax.key(looks[name], name) for name, _ in groups(quality, "variant")])
    return figure
