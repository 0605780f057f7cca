"""What derandomization costs, and what colour coding gains over the baseline, at each k and n."""
from itertools import permutations
from typing import Any

import numpy as np
import pandas as pd

from .. import text
from ..comparisons import relation
from ..costs import CELL, COUNTED, MEASURED, PROJECTED, ROUGH_MEANS, RULE_OUT, WITNESS, best_known
from ..parts import PROBLEM, TRUTH, Column, K, Section, Table, clocked
from ..stats import Estimate, mean_over_graphs
from ..times import TINY, TINY_WORDS
from .data import Data, groups

_GOALS = {WITNESS: "find a witness", RULE_OUT: "rule a witness out"}
_BASES = {MEASURED: "", COUNTED: ", at its counted rate and without set-up,",
          PROJECTED: ", projected,"}


def section(data: Data) -> Section:
    result = Section("Costs compared")
    if data.cells.empty:
        return result
    costs = data.costs[data.costs.cell.isin(best_known(data.cells).index)]
    by_curve = dict(groups(costs, "curve"))
    rows = []
    for a, b in permutations(by_curve, 2):
        first, second = data.curves[a], data.curves[b]
        if first.threads == second.threads and relation(
                first.head, second.head._replace(threads=first.head.threads)) in (
                "derandomization", "baseline"):
            both = by_curve[a].merge(by_curve[b], on=[*CELL, "graph_id", "graph_hash"],
                                     suffixes=("_a", "_b"))
            rows += [{**dict(zip(CELL, cell)), "curve_a": first.name, "curve_b": second.name,
                      "a": data.variants[own.variant_index_a.iloc[0]].variant,
                      "b": data.variants[own.variant_index_b.iloc[0]].variant, **_ratio(own)}
                     for cell, own in groups(both, *CELL)]
    if not rows:
        return result
    frame = pd.DataFrame(rows).sort_values(["goal", "problem"], ascending=[False, True],
                                           kind="stable")
    # A ratio over only some of the graphs would favour the side that ran out of time.
    sound = frame[frame.ratio_low_log10.notna() & (frame.left_out == 0) & (frame.early == 0)
                  & (frame.rough == 0) & (frame.tiny <= frame.questions / 2)
                  & ((frame.goal == WITNESS) | (frame.truth == "no"))]
    result.findings += [
        _finding(data.titles[problem], own.sort_values(["k", "n"], kind="stable").iloc[-1])
        for (problem, *_), own in sound.groupby(["problem", "goal", "curve_a", "curve_b"],
                                                sort=False)]
    result.tables.append(clocked(data.unit, Table(
        "cost-ratios", "Time of one algorithm over another's",
        "B's time over A's, so below 1 B is faster: the geometric mean over like graphs on which "
        "both have a figure. The others are left out, as are those with no known answer. Each side "
        f"is known as its basis says; see the tables of costs. {ROUGH_MEANS} The interval is a "
        "bootstrap over five graphs or more, and does not cover a systematic error of a "
        "projection.", frame,
        [Column("goal", "goal", str), PROBLEM, Column("graphs", "graphs", str),
         Column("a", "A", str), Column("basis_a", "basis of A", str), Column("b", "B", str),
         Column("basis_b", "basis of B", str), TRUTH, K, Column("n", "n"),
         Column("questions", "questions"), Column("left_out", "left out"),
         Column("tiny", f"measured, both {TINY_WORDS}"), Column("early", "early"),
         Column("rough", "rough"), Column("exhaustive", "all kⁿ colourings"),
         Column("ratio_log10", "B/A", text.from_log10),
         Column("ratio_low_log10", "95% from", text.from_log10),
         Column("ratio_high_log10", "to", text.from_log10)])))
    return result


def _ratio(pairs: pd.DataFrame) -> dict[str, Any]:
    both = pairs[np.isfinite(pairs.seconds_a) & np.isfinite(pairs.seconds_b) & ~pairs.open_a]
    mean = mean_over_graphs(both.seconds_b - both.seconds_a, both.graph_hash)
    # A count or an estimate takes a whole run, however little one witness costs.
    tiny = (((both.basis_a == MEASURED) | (both.basis_b == MEASURED))
            & (np.maximum(both.seconds_a, both.seconds_b) < np.log10(TINY)))
    brief = {f"brief_{side}": ((both[f"basis_{side}"] == MEASURED)
                               & (both[f"seconds_{side}"] < np.log10(TINY))).sum() for side in "ab"}
    return {**brief, "basis_a": pairs.basis_a.iloc[0], "basis_b": pairs.basis_b.iloc[0],
            "questions": len(both), "left_out": len(pairs) - len(both), "tiny": tiny.sum(),
            "early": (both.early_a | both.early_b).sum(),
            "rough": (both.rough_a | both.rough_b).sum(),
            "of_trials": (both.of_trials_a | both.of_trials_b).any(),
            "exhaustive": (both.exhaustive_a | both.exhaustive_b).sum(),
            **dict(zip(("ratio_log10", "ratio_low_log10", "ratio_high_log10"), mean))}


def _finding(name: str, row: pd.Series) -> str:
    ratio = Estimate(row.ratio_log10, row.ratio_low_log10, row.ratio_high_log10)
    sides = [str(row[f"curve_{side}"]) + _BASES[row[f"basis_{side}"]]
             + f", whose runs were mostly {TINY_WORDS}," * bool(
                 row[f"brief_{side}"] > row.questions / 2) for side in "ab"]
    if ratio.value < 0:
        ratio, sides = Estimate(-ratio.value, -ratio.high, -ratio.low), sides[::-1]
    doubt = f" On {row.exhaustive:,}, the family was all kⁿ colourings." if row.exhaustive else ""
    if row.goal == RULE_OUT and row.of_trials:
        doubt += (" Random trials prove no answer: theirs is the time for error 10⁻⁶ by the proved "
                  "bound.")
    return (f"{text.capitalized(name)}, to {_GOALS[row.goal]} at k = {row.k} on "
            f"{text.count(row.questions, 'graph')} ({row.graphs}, n = {row.n:,.0f}): {sides[1]} "
            f"takes {text.with_interval(ratio, 'times', text.from_log10)} as long as "
            f"{sides[0].removesuffix(',')}.{doubt}")
