"""How many colours each variant reached where the number was asked, proved or not."""
from functools import partial

import numpy as np
import pandas as pd

from .. import text
from ..parts import GRAPH, PROBLEM, VARIANT, Column, Plot, Section, Table, time_limits, what_ran
from ..records import NO_K
from ..times import SHORTEST
from . import quality_plots
from .data import Data, groups, spread

_MOST_GRAPHS = 24
_BEST_KNOWN = "The best known is the most colours in any record of the graph."
_TIME = ("The wall time to it is the median over repeats, in which one that never got there ranks "
         "last.")


def section(data: Data) -> Section:
    result = Section("Colours reached")
    runs = data.runs[(data.runs.task == "solve") & (data.runs.k == NO_K)
                     & (data.runs.truth != "disputed") & (data.runs.status != "interrupted")]
    if runs.reached.isna().all():
        return result
    quality = _by_graph(runs)
    summary = _by_variant(quality)
    late = runs[(runs.status != "error") & (runs.lower_seconds > 1.1 * time_limits(runs) + 0.05)]
    if len(late):
        result.cautions.append(
            f"The best order of {text.count(len(late), 'run')} ({text.tally(late.variant)}) came "
            "over 10% after the time limit. It counts among the colours reached.")
    for problem, own in groups(quality, "problem"):
        name, ran = data.titles[problem], runs[runs.problem == problem]
        alone = own.variant.nunique() == 1 and ran.can_solve.all()
        if alone and (own["mean"] == own.best_known).all():
            continue  # the true answers say it all
        result.findings.append(_finding(name, summary[summary.problem == problem]))
        result.plots += _plots(problem, own, ran, data)
    result.tables += [
        Table("quality-by-variant", "Colours reached, by variant",
              f"{_BEST_KNOWN} A variant reaches it if any repeat does. The gap is from the mean of "
              f"the repeats, and is averaged over the graphs with an order. {_TIME}", summary,
              [PROBLEM, VARIANT, Column("graphs", "graphs"),
               Column("at_best", "best known reached"),
               Column("no_order", "no order"), Column("mean_gap", "mean gap", text.number),
               Column("greatest_gap", "greatest gap", text.number),
               Column("median_seconds_to_best", "median seconds to best known", _reached)]),
        Table("quality", "Colours reached on each graph",
              "The best and the mean are over the repeats that gave an order and did not fail. "
              f"{_BEST_KNOWN} The gap is from the best. {_TIME}", quality,
              [PROBLEM, GRAPH, VARIANT, Column("runs", "runs"), Column("failed", "failed"),
               Column("best", "best"), Column("mean", "mean", _hundredths),
               Column("best_known", "best known"), Column("gap", "gap"),
               Column("hits", "runs at best known"),
               Column("seconds_to_best", "seconds to best known", _reached)])]
    return result


def _reached(seconds: float) -> str:
    return "never" if np.isinf(seconds) else text.number(seconds)


def _hundredths(value: float) -> str:
    return "" if np.isnan(value) else f"{value:,.2f}"


def _by_graph(runs: pd.DataFrame) -> pd.DataFrame:
    colors = runs.reached.where(runs.status != "error")
    hit = colors == runs.best_lower
    runs = runs.assign(colors=colors, failed=colors.isna(), hit=hit,
                       time=runs.lower_seconds.clip(lower=SHORTEST).where(hit, np.inf))
    keys = ["problem", "graph_id", "variant"]
    repeats = runs.groupby(runs.groupby(keys, observed=True, sort=False).ngroup())
    frame = repeats.agg(
        **{key: (key, "first") for key in (*keys, "graph")}, best_known=("best_lower", "first"),
        runs=("hit", "size"), failed=("failed", "sum"), best=("colors", "max"),
        mean=("colors", "mean"), worst=("colors", "min"), hits=("hit", "sum"),
        timed=("time", "count"), seconds_to_best=("time", "median"), time_low=("time", "min"),
        time_high=("time", "max"))
    # Records of the first release do not say when they got there.
    frame.loc[frame.timed < frame.runs, ["seconds_to_best", "time_low", "time_high"]] = np.nan
    return frame.assign(gap=frame.best_known - frame.best).sort_values("problem", kind="stable")


def _by_variant(quality: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame([
        {"problem": problem, "variant": variant, "graphs": len(own),
         "at_best": (own.gap == 0).sum(), "no_order": own.best.isna().sum(),
         "mean_gap": (own.best_known - own["mean"]).mean(),
         "greatest_gap": (own.best_known - own["mean"]).max(),
         "median_seconds_to_best":
             own.seconds_to_best.median() if own.seconds_to_best.notna().all() else np.nan}
        for (problem, variant), own in groups(quality, "problem", "variant")])


def _finding(name: str, summary: pd.DataFrame) -> str:
    rows = summary.sort_values("at_best", ascending=False, kind="stable").itertuples()
    return f"{text.capitalized(name)}, graphs on which the best known was reached: " + text.listing(
        (f"{row.at_best:,} of {row.graphs:,} by {row.variant}" for row in rows), 12) + "."


def _plots(problem: str, quality: pd.DataFrame, runs: pd.DataFrame, data: Data) -> list[Plot]:
    name = data.titles[problem]
    graphs = list(quality.graph_id[quality.best_known.notna()].unique())
    if not graphs:
        return []
    chosen = spread(graphs, _MOST_GRAPHS)
    plots = [Plot(
        f"quality-{problem}", f"Colours reached, {name}",
        f"{_BEST_KNOWN} It stands after the graph's name. A mark is the mean of a variant's "
        "repeats, and a bar runs from the worst to the best; runs that failed are left out."
        f"{text.sample(len(chosen), len(graphs), 'graphs')} "
        + what_ran(runs[runs.graph_id.isin(chosen)]),
        partial(quality_plots.gaps, quality[quality.graph_id.isin(chosen)], data.looks))]
    if quality.seconds_to_best.notna().all() and np.isfinite(quality.seconds_to_best).any():
        plots.append(Plot(
            f"time-to-best-{problem}", f"Time to the best known, {name}",
            f"{_BEST_KNOWN} {_TIME} A band runs from the fastest to the slowest repeats. "
            + what_ran(runs), partial(quality_plots.time_to_best, quality, data.looks)))
    return plots
