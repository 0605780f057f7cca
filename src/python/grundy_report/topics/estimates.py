"""Estimated rates and projected times, and how they agree with what was also measured."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks, text
from ..costs import COUNTED, MEASURED, PROJECTED, RULE_OUT, WITNESS, estimate_runs
from ..parts import GRAPH, METHOD, PROBLEM, TRUTH, Column, K, Plot, Section, Table, what_ran
from ..stats import Estimate, mean_over_graphs
from ..style import GREY
from ..times import TINY, TINY_WORDS
from .data import Data, groups

_AGREEMENT = (
    "A rate that was not estimated by plain trials is set against a count of ten successes or "
    "more. A projected time is set against such a count's time for each success, or against a "
    f"refutation, unless that was {TINY_WORDS}. So only questions within reach of a run are here.")
_RATE = "success rate"


def section(data: Data) -> Section:
    result = Section("Estimates")
    runs = estimate_runs(data.runs)
    if runs.empty:
        return result
    for (problem, method), own in groups(runs[runs.of_trials & (runs.truth == "yes") & ~runs.early],
                                         "problem", "method"):
        result.findings.append(_finding(data.titles[problem], method, own))
    # The bound is proved, so a whole interval below it is an estimate that went wrong, or a bug.
    if len(below := runs[runs.rate_high_log10 < runs.bound_log10 - 0.3]):
        result.cautions.append(
            "The estimated rate is far below the proved bound for " + text.listing(
                f"{run.method} on {run.graph} at k = {run.k}" for run in below.itertuples()) + ".")
    if runs.rough.any():
        result.cautions.append(
            f"In {text.count(runs.rough.sum(), 'run')} the projection of a search rests on few "
            "probes, and may be far off. Give the estimates more time.")
    result.tables.append(_every_estimate(runs))
    if len(both := _with_measurements(data.costs)):
        summary = _agreement(both, data)
        result.findings += [
            f"{text.capitalized(data.titles[problem])}, {quantity}: on "
            f"{text.count(len(own), 'question')} that were also measured, the estimate is "
            f"{text.with_interval(mean, 'times', text.from_log10)} the measurement."
            for (problem, quantity), own in groups(both, "problem", "quantity")
            if not np.isnan((mean := mean_over_graphs(own.error, own.graph_hash)).low)]
        result.plots.append(Plot(
            "projections", "Estimates against measurements",
            f"A point is one question, and on the diagonal the two agree. {_AGREEMENT} "
            + what_ran(runs.merge(both[["variant_index", "graph_id", "k"]].drop_duplicates())),
            partial(_figure, both, data)))
        result.tables.append(summary)
    return result


def _finding(name: str, method: str, runs: pd.DataFrame) -> str:
    claimed = runs.dropna(subset=["rate_log10", "rate_low_log10", "rate_high_log10"])
    words = (f"{text.capitalized(name)}: {len(claimed):,} of {text.count(len(runs), 'estimate')} "
             f"of {method} on yes-instances gave a rate")
    if len(claimed):
        run = claimed.loc[claimed.rate_log10.idxmin()]
        rate = Estimate(run.rate_log10, run.rate_low_log10, run.rate_high_log10)
        words += (f". The lowest estimated rate is {text.with_interval(rate, '', text.from_log10)}"
                  f", at k = {run.k}")
        if bound := text.from_log10(run.bound_log10):
            words += f", where the proved bound is {bound}"
    return words + "."


def _every_estimate(runs: pd.DataFrame) -> Table:
    frame = runs.assign(
        projected_witness_seconds_log10=runs.projected_seconds_log10.where(runs.of_trials),
        projected_search_seconds_log10=runs.projected_seconds_log10.where(~runs.of_trials),
        **{f"estimated_{key}_log10": runs[f"{key}_log10"]
           for key in ("rate", "rate_low", "rate_high")})
    logarithms = {
        "estimated_rate": "estimated rate", "estimated_rate_low": "95% from",
        "estimated_rate_high": "to", "bound": "bound",
        "projected_witness_seconds": "projected seconds to a witness",
        "projected_rule_out_seconds": "projected seconds to error 10⁻⁶",
        "projected_search_seconds": "projected seconds, complete search",
        "projected_colorings": "projected colourings"}
    return Table(
        "estimates", "Every estimate",
        "No figure here was counted or timed in full, and none proves an answer. Times are for one "
        "thread. Where no rate is claimed, the note says why.",
        frame.sort_values(["problem", "n", "graph", "k", "method"]),
        [PROBLEM, GRAPH, K, TRUTH, METHOD, Column("n", "n"), Column("repeat", "repeat"),
         Column("estimated_by", "by", str), Column("rounds", "rounds"),
         *(Column(f"{key}_log10", heading, text.from_log10) for key, heading in logarithms.items()),
         Column("note", "note", str)])


def _with_measurements(costs: pd.DataFrame) -> pd.DataFrame:
    """Columns `measured` and `estimated`, for each quantity, curve and question that has both."""
    costs = costs[np.isfinite(costs.seconds) & ~costs.early]
    both = costs[costs.basis == PROJECTED].merge(
        costs[(costs.basis != PROJECTED) & ~costs.rough], on=["goal", "curve", "graph_id", "k"],
        suffixes=("", "_m"))
    counted = (both.goal == WITNESS) & (both.basis_m == COUNTED)
    refuted = (both.goal == RULE_OUT) & (both.basis_m == MEASURED)
    # An estimate by plain trials may have run the very trials of the count.
    rates = both[counted & (both.estimated_by != "trials")]
    times = both.assign(measured=both.seconds_m, estimated=both.seconds)
    long = both.seconds_m >= np.log10(TINY)
    both = pd.concat([rates.assign(quantity=_RATE, measured=-rates.work_m, estimated=-rates.work),
                      times[counted & long].assign(quantity="time to a witness"),
                      times[refuted & long].assign(quantity="time to refute")])
    both = both.drop_duplicates(["quantity", "variant_index", "variant_index_m", "graph_id", "k"])
    return both.assign(error=both.estimated - both.measured)


def _agreement(both: pd.DataFrame, data: Data) -> Table:
    keys = ("ratio_log10", "ratio_low_log10", "ratio_high_log10", "least_log10", "greatest_log10")
    rows = [{"problem": problem, "quantity": quantity, "method": data.curves[curve].name,
             "questions": len(own), "within_2": (own.error.abs() <= np.log10(2)).sum(),
             **dict(zip(keys, (*mean_over_graphs(own.error, own.graph_hash), own.error.min(),
                               own.error.max())))}
            for (problem, quantity, curve), own in groups(both, "problem", "quantity", "curve")]
    return Table(
        "projections", "Estimates over measurements",
        f"{_AGREEMENT} The mean is geometric, and its interval is a bootstrap over five graphs or "
        "more.", pd.DataFrame(rows),
        [PROBLEM, Column("quantity", "quantity", str), METHOD, Column("questions", "questions"),
         Column("within_2", "within a factor of 2"),
         *(Column(key, heading, text.from_log10) for key, heading in zip(keys, (
             "estimated over measured", "95% from", "to", "least", "greatest")))])


def _figure(both: pd.DataFrame, data: Data) -> Figure:
    parts = list(groups(both, "problem", "quantity"))
    figure, grid = ax.panels(len(parts), height=2.2 if len(parts) > 2 else 2.9, alone=3.2)
    for axes, ((problem, quantity), part) in zip(grid, parts):
        for curve, own in groups(part, "curve"):
            marks.points(axes, own.measured, own.estimated, data.curve_looks[curve], hollow=True)
        values = part[["measured", "estimated"]].to_numpy()
        ends = values.min() - 0.2, values.max() + 0.2
        axes.plot(ends, ends, color=GREY, linewidth=0.7, zorder=1)
        rate = quantity == _RATE
        axes.set(title=f"{quantity}, {data.titles[problem]}", xlim=ends, ylim=ends,
                 xlabel="counted" if rate else f"measured {data.unit}",
                 ylabel="estimated" if rate else "projected seconds")
        ax.exponent_scale(axes, "x")
        ax.exponent_scale(axes, "y")
    keys = {(data.curves[curve].name, data.curve_looks[curve]): None
            for curve in sorted(both.curve.unique())}
    ax.legend(figure, [ax.limit_key(look.marker, name, look.color) for name, look in keys])
    return figure
