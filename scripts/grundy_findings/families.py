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
    unfinished = runs[runs.status != "ok"]
    return {"algorithm": name, "k": k, "finished without a family": len(finished) - len(made),
            "with families": len(made), "largest reduced family": _largest(made),
            "sets kept, median": share(kept.median()), "least share kept": share(kept.min()),
            "timed out": len(unfinished), "their largest reduced family": _largest(unfinished),
            "least bound": power(runs["families.bound_log10"].min())}


def _largest(runs: pd.DataFrame) -> str:
    return span(runs["families.largest_after"], exact=True)
