"""What is proved about each graph's number."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .. import axes as ax
from .. import marks, text
from ..parts import GRAPH, PROBLEM, Column, Plot, Section, Table, what_ran
from ..records import NO_K
from ..style import GREY, PALE, Looks
from .data import Data, groups, spread

_MOST_GRAPHS = 48


def section(data: Data) -> Section:
    result = Section("True answers")
    known = data.runs.drop_duplicates(["problem", "graph_id"])
    known = known[known.best_lower.notna() | known.best_upper.notna()]
    known = known.sort_values("problem", kind="stable")
    if known.empty:
        return result
    known = known.assign(settled=np.where(
        known.truth == "disputed", "disputed",
        np.where(known.best_lower == known.best_upper, "yes", "no")))
    proofs = data.runs.proof.any() or known.checked_upper.notna().any()
    result.tables.append(Table(
        "answers", "Proved bounds on each graph's number",
        "The best bounds over all records of a graph. Where one number is at most another, as "
        "Γ ≤ ∂Γ, each gains from the other's bounds."
        + (" A checked bound has a proof in the sweep's folder that the independent checker "
           "accepted." if proofs else ""), known,
        [PROBLEM, GRAPH, Column("n", "n"), Column("m", "m"), Column("best_lower", "at least"),
         Column("best_upper", "at most"), Column("settled", "settled", str),
         *([Column("checked_upper", "checked: at most")] if proofs else [])]))
    if unchecked := (data.runs.proof & data.runs.upper.notna() & ~data.runs.proof_checked).sum():
        result.alerts.append(f"The upper bound of {text.count(unchecked, 'run')} with a proof "
                             "asked for is not checked.")
    asked = data.runs[(data.runs.task == "solve") & (data.runs.k == NO_K)
                      & data.runs.best_lower.notna() & (data.runs.truth != "disputed")]
    for problem, runs in groups(asked, "problem"):
        graphs = runs.drop_duplicates("graph_id")
        settled = graphs.best_lower == graphs.best_upper
        result.findings.append(
            f"The {data.titles[problem]} number is settled on {settled.sum():,} of "
            f"{text.count(len(graphs), 'graph')}" + (
                f", on {(graphs.best_lower == graphs.checked_upper).sum():,} by a checked proof."
                if proofs else "."))
        chosen = spread(list(graphs.graph_id[~settled]), _MOST_GRAPHS)
        if chosen:
            shown = runs[runs.graph_id.isin(chosen)]
            result.plots.append(Plot(
                f"open-bounds-{problem}", f"Graphs whose {data.titles[problem]} number is open",
                "A bar runs from the best lower to the best upper bound in any record of the "
                "graph, and a mark is the most colours that an algorithm reached in any repeat."
                f"{text.sample(len(chosen), (~settled).sum(), 'graphs')} {what_ran(shown)}",
                partial(_open_bounds, shown, data.looks)))
    return result


def _open_bounds(runs: pd.DataFrame, looks: Looks) -> Figure:
    graphs = runs.drop_duplicates("graph_id")
    row = pd.Series(range(len(graphs)), index=graphs.graph_id)
    figure = ax.new_figure(0.7 + 0.16 * len(graphs))
    axes = figure.subplots()
    axes.hlines(row, graphs.best_lower, graphs.best_upper.fillna(graphs.best_lower),
                color=PALE, linewidth=6, zorder=1)
    axes.plot(graphs.best_upper, row, "|", color=GREY, markersize=7, markeredgewidth=1.2)
    keys = []
    variants = list(groups(runs[runs.reached > 0], "variant"))
    for position, (variant, own) in enumerate(variants):
        best = own.groupby("graph_id").reached.max()
        marks.points(axes, best, row[best.index] + marks.dodge(position, len(variants)),
                     looks[variant])
        keys.append(ax.key(looks[variant]._replace(dashes=""), variant))
    axes.set_yticks(row, [ax.fitted(name, 40) for name in graphs.graph], fontsize=7)
    axes.set(ylim=(len(graphs) - 0.4, -0.6), xlabel="colours")
    if graphs.best_upper.max() > 8 * graphs.best_lower.min():
        ax.log_scale(axes, "x")
    else:
        ax.whole_ticks(axes.xaxis, [*runs.reached.dropna(), *graphs.best_lower,
                                    *graphs.best_upper.dropna()])
    ax.legend(figure, [*keys, (Line2D([], [], color=GREY, marker="|", markersize=7, linestyle="",
                                      markeredgewidth=1.2), "best upper bound")])
    return figure
