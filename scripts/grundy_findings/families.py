"""Question 5: the sizes of representative families."""
import pandas as pd

from .markdown import Row, Tables, power, share, span
from .study import Study, by_algorithm


def tables(study: Study) -> Tables:
    return {"families": [_sizes(name, k, each)
                         for name, own in by_algorithm(study.runs["5-families"])
                         for k, each in own.groupby("k")]}


def _sizes(name: str, k: int, runs: pd.DataFrame) -> Row:
    finished = runs[runs.status == "ok"]
    made = finished[finished["families.reductions"] > 0]
    kept = made["families.sets_after"] / made["families.sets_before"]
    return {"algorithm": name, "k": k, "unfinished": len(runs) - len(finished),
            "made no family": len(finished) - len(made), "counted": len(made),
            "largest reduced family": span(made["families.largest_after"], exact=True),
            "least bound": power(made["families.bound_log10"].min()),
            "sets kept, median": share(kept.median()), "least": share(kept.min()),
            "runs with Case 2": (made["families.case2"] > 0).sum()}
