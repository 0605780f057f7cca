"""Trials per second of one algorithm and preset, across versions and options."""
from itertools import combinations

import numpy as np
import pandas as pd

from .. import text
from ..parts import PROBLEM, Column, Section, Table, clocked, interval
from ..stats import geometric_mean
from ..times import QUESTION, TINY, tiny_caution
from .data import Data, groups


def section(data: Data) -> Section:
    result = Section("Speed of trials")
    rows, tiny = [], []
    for (problem, _, _), rates in groups(data.rates, "problem", "algorithm", "preset"):
        for (a, first), (b, second) in combinations(groups(rates, "method"), 2):
            both = first.merge(second, on=[*QUESTION, "threads"])
            if both.empty:
                continue
            mean = geometric_mean(both.trials_per_second_y / both.trials_per_second_x,
                                  both.graph_hash_x)
            rows.append({"problem": problem, "a": a, "b": b, "questions": len(both),
                         "speedup": mean.value, "speedup_low": mean.low, "speedup_high": mean.high})
            if (np.minimum(both.run_seconds_x, both.run_seconds_y) < TINY).mean() > 0.5:
                tiny.append(f"{b} against {a}")
            elif (both.sweep_x != both.sweep_y).all() and not np.isnan(mean.low):
                result.findings.append(
                    f"{text.capitalized(data.titles[problem])}: {b} runs "
                    f"{text.with_interval(mean, 'times')} the trials per second of {a}.")
    result.cautions += tiny_caution("The speeds of trials", tiny)
    if rows:
        result.tables.append(clocked(data.unit, Table(
            "trial-speedups", "Paired speed-ups of trials",
            "B's trials per second over A's: the geometric mean over the graphs and k that both "
            "ran on. The interval is a bootstrap over graphs, and takes five of them.",
            pd.DataFrame(rows),
            [PROBLEM, Column("a", "A", str), Column("b", "B", str),
             Column("questions", "questions"), Column("speedup", "speed-up of B", text.number),
             *interval("speedup")])))
    return result
