"""Success rates beside the true answers and the proved bounds."""
from functools import partial

import numpy as np
import pandas as pd

from .. import text
from ..parts import (GRAPH, METHOD, PROBLEM, TRUTH, Column, K, Plot, Section, Table, clocked,
                     interval, pooling_words, what_ran)
from ..stats import clopper_pearson
from ..trials import rate_runs
from . import rate_plots
from .data import Data, groups, spread

_NAMES = {"k": "k", "n": "n", "d": "d", "ell": "ℓ"}
_MARKS = ("A point is one graph, with its exact 95% interval where there is room; a triangle is "
          "the upper end of that interval after no success.")


def section(data: Data) -> Section:
    result = Section("Success rates")
    idle = ((data.runs.task == "rate") & ~(data.runs.trials > 0)).sum()
    if idle:
        result.alerts.append(f"{text.count(idle, 'rate run')} gave no rate, having ended or been "
                             "answered before the first trial.")
    if data.rates.empty:
        return result
    for problem, rates in groups(data.rates, "problem"):
        result.plots += _plots(problem, rates, data)
        result.findings += [_finding(data.titles[problem], *group)
                            for group in groups(rates, "method")]
    result.cautions += _broken_bounds(data.rates)
    result.tables += [_summary(data.rates, x) for x in ("k", "d", "ell")
                      if x == "k" or data.rates[x].nunique() > 1]
    result.tables.append(clocked(data.unit, Table(
        "rates", "Every success rate",
        "Repeats are summed, but trials with the same seed and index count once. Intervals are "
        "Clopper–Pearson. The bound holds only where the true answer is yes.",
        data.rates.sort_values(["problem", "n", "graph", "k", "method"]),
        [PROBLEM, GRAPH, K, TRUTH, METHOD, Column("n", "n"), Column("d", "d"), Column("ell", "ℓ"),
         Column("trials", "trials"), Column("successes", "successes"),
         Column("rate", "rate", text.number), *interval("rate"),
         Column("bound_log10", "bound", text.from_log10),
         Column("trials_per_second", "trials/s", text.number),
         Column("seconds_to_witness", "projected seconds to 99%", text.number)])))
    return result


def _plots(problem: str, rates: pd.DataFrame, data: Data) -> list[Plot]:
    runs = rate_runs(data.runs)
    runs = runs[runs.problem == problem]
    possible = rates[rates.truth.isin(["yes", "unknown"])]
    plots = []
    for x, name in _NAMES.items():
        shown = possible[possible[x].notna()]
        if x != "k":
            shown = shown[shown.groupby("k")[x].transform("nunique") > 1]
            shown = shown[shown.k.isin(spread(sorted(shown.k.unique()), 4))]
        if shown.empty:
            continue
        plots.append(Plot(
            f"rate-by-{x}-{problem}", f"Success rate against {name}, {data.titles[problem]}",
            f"{_MARKS} Lines join the medians over the graphs whose answer is yes, which need not "
            f"be the same graphs at each {name}, and break where half had no success. Below is the "
            "proved bound for those graphs, on its own scale. No-instances are left out. "
            + pooling_words(shown, *dict.fromkeys(["k", x]))
            + what_ran(runs[runs.k.isin(shown.k) & runs.truth.isin(["yes", "unknown"])]),
            partial(rate_plots.against, shown, x, data.looks)))
    graphs = list(possible.graph_id.unique())
    if len(graphs) > 1 and rates.k.nunique() > 1:
        chosen = spread(graphs, 9)
        choice = text.sample(len(chosen), len(graphs), "graphs")
        plots.append(Plot(
            f"rate-by-graph-{problem}", f"Success rate by graph, {data.titles[problem]}",
            f"{_MARKS}{choice} {what_ran(runs[runs.graph_id.isin(chosen)])}",
            partial(rate_plots.by_graph, rates[rates.graph_id.isin(chosen)], data.looks)))
    return plots


def _finding(name: str, method: str, rates: pd.DataFrame) -> str:
    yes = rates[rates.truth == "yes"]
    hit = yes[yes.successes > 0]
    words = (f"{text.capitalized(name)}: {method} found "
             f"witnesses on {len(hit):,} of {text.count(len(yes), 'yes-instance')}")
    if len(hit):
        least = hit.loc[hit.rate.idxmin()]
        words += (f", up to k = {hit.k.max()}. The lowest of those rates is "
                  f"{text.with_interval([least.rate, least.rate_low, least.rate_high])}, at "
                  f"k = {least.k}")
        if bound := text.from_log10(least.bound_log10):
            words += f", where the proved bound is {bound}"
    unknown = (rates.truth == "unknown").sum()
    if unknown:
        words += (f". On {unknown:,} more it found none and no record gives the answer, so its "
                  "rates on yes-instances may be lower")
    return words + "."


def _broken_bounds(rates: pd.DataFrame) -> list[str]:
    """Judged at one in a million, since a sweep has many rates and a bound may be tight."""
    yes = rates[(rates.truth == "yes") & (rates.rate < 10 ** rates.bound_log10)]
    below = yes[np.log10(clopper_pearson(yes.successes, yes.trials, 2e-6)[1]) < yes.bound_log10]
    if below.empty:
        return []
    cases = text.listing(f"{row.method} on {row.graph} at k = {row.k}"
                         for row in below.itertuples())
    return [f"The measured rate is significantly below the proved bound for {cases}."]


def _summary(rates: pd.DataFrame, x: str) -> Table:
    keys = ["problem", "method", "k"] + ([x] if x != "k" else [])
    yes = rates.truth == "yes"
    frame = rates.assign(
        yes=yes, no=rates.truth == "no", unknown=~yes & (rates.truth != "no"),
        found=yes & (rates.successes > 0), rate=rates.rate.where(yes),
        bound_log10=rates.bound_log10.where(yes),
    ).groupby(keys, observed=True).agg(
        yes=("yes", "sum"), no=("no", "sum"), unknown=("unknown", "sum"), found=("found", "sum"),
        least_rate=("rate", "min"), median_rate=("rate", "median"), greatest_rate=("rate", "max"),
        median_bound_log10=("bound_log10", "median"), least_gap_log10=("gap_log10", "min"),
        median_gap_log10=("gap_log10", "median")).reset_index().sort_values(keys)
    return Table(
        f"rates-by-{x}", f"Success rates by {text.listing(_NAMES[key] for key in keys[2:])}",
        pooling_words(rates, *keys[2:])
        + "Graphs by their true answer, and the yes-instances on which a trial succeeded. Rates "
        "and bounds are over all yes-instances, a rate of 0 meaning no success; their quotient is "
        "over those with a success.", frame,
        [PROBLEM, METHOD, *(Column(key, _NAMES[key]) for key in keys[2:]),
         *(Column(key, key) for key in ("yes", "no", "unknown", "found")),
         *(Column(f"{key}_rate", f"{key} rate", text.number)
           for key in ("least", "median", "greatest")),
         Column("median_bound_log10", "median bound", text.from_log10),
         *(Column(f"{key}_gap_log10", f"{key} rate/bound", text.from_log10)
           for key in ("least", "median"))])
