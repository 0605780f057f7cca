"""The numbers that users' solvers report about themselves."""
import pandas as pd

from .. import text
from ..parts import PROBLEM, VARIANT, Column, K, Section, Table
from .data import Data, groups


def section(data: Data) -> Section:
    result = Section("Solvers' own metrics")
    columns = sorted(column for column in data.runs if column.startswith("metrics."))
    if not columns:
        return result
    rows = []
    for (problem, variant, k), runs in groups(data.runs, "problem", "variant", "k"):
        for column in columns:
            values = pd.to_numeric(runs[column], errors="coerce").dropna()
            if len(values):
                rows.append({"problem": problem, "variant": variant, "k": k, "runs": len(values),
                             "metric": column.removeprefix("metrics."), "least": values.min(),
                             "median": values.median(), "greatest": values.max()})
    if rows:
        result.tables.append(Table(
            "metrics", "Metrics",
            "As each solver printed them, unchecked, over all its runs that did, finished or not.",
            pd.DataFrame(rows),
            [PROBLEM, VARIANT, K, Column("metric", "metric", str), Column("runs", "runs"),
             *(Column(key, key, text.number) for key in ("least", "median", "greatest"))]))
    return result
