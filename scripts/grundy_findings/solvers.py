"""Question 6, second half: the FPT algorithms against the solver."""
import pandas as pd

from .markdown import Row, Tables, number
from .pairs import paired, summary, with_short
from .study import Study, by_algorithm, own_problem


def tables(study: Study) -> Tables:
    return {"solver-small": _against_auto(study.runs["2-derandomization"]),
            "solver-planted": _against_auto(own_problem(study.runs["6-solvers"]))}


def _against_auto(runs: pd.DataFrame) -> list[Row]:
    rows = []
    for name, own in by_algorithm(runs):
        pairs = paired(own, runs[(runs.algorithm == "auto") & runs.problem.isin(own.problem)])
        rows.append({"algorithm A": name, **summary(pairs, "A", "`auto`", "A without its search"),
                     **with_short(pairs, "`auto`"),
                     "`auto`'s slowest, ms": number(1000 * pairs.cost_b.max())})
    return rows
