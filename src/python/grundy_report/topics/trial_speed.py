"""Trials per second of one algorithm and preset, across versions and options."""
from itertools import combinations

import pandas as pd

from .. import text
from ..parts import PROBLEM, Column, Section, Table, interval
from ..stats import geometric_mean
from ..times import QUESTION
from .data import Data, groups


def section(data: Data) -> Section:
    result = Section("Speed of trials")
    rows = []
    for (problem, _, _), rates in groups(data.rates, "problem", "algorithm", "preset"):
        for (a, first), (b, second) in combinations(groups(rates, "method"), 2):
            both = first.merge(second, on=[*QUESTION, "threads"])
            if both.empty:
                continue
            mean = geometric_mean(both.trials_per_second_y / both.trials_per_second_x,
                                  both.graph_id)
            rows.append({"problem": problem, "a": a, "b": b, "questions": len(both),
                         "speedup": mean.value, "speedup_low": mean.low, "speedup_high": mean.high})
            if (both.sweep_x != both.sweep_y).all():
                result.findings.append(
                    f"{text.capitalized(data.titles[problem])}: {b} runs "
                    f"{text.number(mean.value)} times the trials per second of {a}.")
    if rows:
        result.tables.append(Table(
            "trial-speedups", "Paired speed-ups of trials",
            "B's trials per second over A's: the geometric mean over the graphs and k that both "
            "ran on. The interval is a bootstrap over graphs, and takes five of them.",
            pd.DataFrame(rows),
            [PROBLEM, Column("a", "A", str), Column("b", "B", str),
             Column("questions", "questions"), Column("speedup", "speed-up of B", text.number),
             *interval("speedup")]))
    return result
