"""The degree reduction: how often it decides, and what it leaves against its guarantees."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .. import axes as ax
from .. import marks, text
from ..parts import METHOD, Column, K, Plot, Section, Table, what_ran
from ..style import CYAN, GREY, INDIGO, INK, PALE, Look
from .data import Data, groups

_OUTCOMES = {
    "decided": ("yes by the reduction", INDIGO), "left_yes": ("left: a yes-instance", CYAN),
    "left_no": ("left: a no-instance", GREY), "left_open": ("left: answer unknown", PALE)}
_SIZES = {"ell": ("number of bicliques ℓ", "2k³", 2),
          "rest_max_degree": ("largest degree of G − F", "k³", 1)}


def section(data: Data) -> Section:
    result = Section("Degree reduction")
    runs = data.runs[(data.runs.task == "decompose") & (data.runs.status == "ok")]
    tables = [_add_method(result, method, own, runs.method.nunique() > 1)
              for method, own in groups(runs, "method")]
    if tables:
        result.tables.append(Table(
            "reduction", "The degree reduction by k",
            "Graphs on which it says yes, and the others by their true answer. ℓ and the largest "
            "degree of G − F are over those others.", pd.concat(tables),
            [METHOD, K, Column("graphs", "graphs"), Column("decided", "says yes"),
             Column("left_yes", "left: yes"), Column("left_no", "left: no"),
             Column("left_open", "left: unknown"), Column("median_ell", "median ℓ", text.number),
             Column("max_ell", "largest ℓ"), Column("bound_ell", "2k³"),
             Column("median_rest_max_degree", "median degree", text.number),
             Column("max_rest_max_degree", "largest degree"),
             Column("bound_rest_max_degree", "k³")]))
    return result


def _add_method(result: Section, method: str, runs: pd.DataFrame, named: bool) -> pd.DataFrame:
    """Adds a finding and a figure, and gives the table's rows."""
    title = f"The degree reduction as {method}" if named else "The degree reduction"
    # It draws nothing, so repeats agree unless each has its own numbering.
    cases = runs.assign(numbering=runs.seed.where(runs.renumber, "")).drop_duplicates(
        ["graph_id", "k", "numbering"])
    left = cases.answer != "yes"
    cases = cases.assign(
        decided=~left, left_yes=left & (cases.truth == "yes"), left_no=left & (cases.truth == "no"),
        left_open=left & ~cases.truth.isin(["yes", "no"]),
        **{size: cases[size].where(left) for size in _SIZES})
    by_k = cases.groupby("k").agg(
        graphs=("decided", "size"), **{outcome: (outcome, "sum") for outcome in _OUTCOMES},
        **{f"{how}_{size}": (size, how) for size in _SIZES for how in ("median", "max")})
    words = (f"{title} said yes by itself on {(~left).sum():,} of "
             f"{text.count(len(cases), 'question')}, and left {cases.left_yes.sum():,} known "
             "yes-instances.")
    for size, (name, bound, factor) in _SIZES.items():
        by_k[f"bound_{size}"] = factor * by_k.index.to_numpy(float) ** 3
        share = (by_k[f"max_{size}"] / by_k[f"bound_{size}"]).max()
        if not np.isnan(share):
            words += f" At most, the {name} came to {text.number(100 * share)}% of {bound}."
        if share > 1:
            result.cautions.append(f"After the degree reduction, the {name} exceeded {bound}.")
    result.findings.append(words)
    result.plots.append(Plot(
        f"reduction-{len(result.plots) + 1}" if result.plots else "reduction", title,
        "Left: the graphs on which it finds a witness, and the true answers of the others. For "
        "those others, a point is one graph and the line joins the medians; the scale is linear "
        f"from 0 to 1 and logarithmic above. {what_ran(runs)}", partial(_figure, cases, by_k)))
    return by_k.reset_index().assign(method=method)


def _figure(cases: pd.DataFrame, by_k: pd.DataFrame) -> Figure:
    figure, grid = ax.panels(3, height=2.3)
    keys: list[ax.Key] = []
    below = np.zeros(len(by_k))
    for outcome, (name, color) in _OUTCOMES.items():
        if by_k[outcome].any():
            share = 100 * by_k[outcome] / by_k.graphs
            grid[0].bar(by_k.index, share, 0.75, bottom=below, color=color, linewidth=0)
            keys.append((Patch(color=color), name))
            below = below + share
    grid[0].set(ylabel="graphs (%)", ylim=(0, 100))
    look = Look(INK, "o")
    for axes, (size, (name, bound, _)) in zip(grid[1:], _SIZES.items()):
        limit = by_k[f"bound_{size}"]
        marks.points(axes, marks.strip(cases.k, cases.k)[1], cases[size],
                     look._replace(color=GREY), faint=True)
        marks.line(axes, by_k[f"median_{size}"], look)
        axes.plot(limit.index, limit, color=INK, linestyle="--", linewidth=0.9, marker="_")
        axes.annotate(bound, (limit.index[-1], limit.iloc[-1]), xytext=(-3, 3), ha="right",
                      textcoords="offset points")
        axes.set_yscale("symlog", linthresh=1, linscale=0.4)
        axes.set(ylabel=name, ylim=(-0.3, 3 * max(limit.max(), cases[size].max(), 1)))
        axes.yaxis.set_major_formatter("{x:.0f}")
        axes.minorticks_off()
    for axes in grid:
        axes.set_xlabel("k")
        ax.strip_axis(axes, by_k.index)
    ax.legend(figure, keys)
    return figure
