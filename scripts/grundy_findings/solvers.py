"""Question 6, second half: the FPT algorithms against the solver."""
import pandas as pd

from .markdown import Row, Tables, number
from .pairs import paired, summary
from .study import Study, by_algorithm


def tables(study: Study) -> Tables:
    return {"solver-small": _against_auto(study.runs["2-derandomization"]),
            "solver-planted": _against_auto(study.runs["6-solvers"])}


def _against_auto(runs: pd.DataFrame) -> list[Row]:
    rows = []
    for name, own in by_algorithm(runs):
        pairs = paired(own, runs[(runs.algorithm == "auto") & runs.problem.isin(own.problem)])
        rows.append({"algorithm": name, **summary(pairs, "it", "`auto`", "without a search"),
                     "`auto`'s slowest, ms": number(1000 * pairs.cost_b.max())})
    return rows
