"""Two variants on the same questions. Every comparison of the study is made here, by one rule."""
import numpy as np
import pandas as pd

from grundy_report.stats import geometric_mean

from .markdown import NOTHING, Row, number, span
from .study import LONG, questions


def paired(a: pd.DataFrame, b: pd.DataFrame) -> pd.DataFrame:
    """From the runs of A and of B. Each question that both were asked is of one `kind`."""
    both = questions(a).join(questions(b), how="inner", rsuffix="_b")
    searched = ["search", "unsolved"]
    open_a, open_b = both.stage == "unsolved", both.stage_b == "unsolved"
    # A rate is measured over a whole run, however little one witness costs.
    short = (np.maximum(both.cost, both.cost_b) < LONG) & (both[["task", "task_b"]] != "rate").any(
        axis=1)
    return both.assign(ratio=both.cost / both.cost_b, kind=np.select(
        [~both.stage.isin(searched) | ~both.stage_b.isin(searched), open_a & open_b, open_b, open_a,
         short], ["early", "neither", "a", "b", "short"], "compared"))


def mean_ratio(ratios: pd.Series) -> str:
    """The geometric mean, and its 95% interval where there are enough graphs."""
    mean = geometric_mean(ratios, ratios.index.get_level_values("graph_id"))
    ends = "" if np.isnan(mean.low) else f" ({number(mean.low)} to {number(mean.high)})"
    return number(mean.value) + ends if len(ratios) else NOTHING


def with_short(pairs: pd.DataFrame, b: str) -> Row:
    """What the rule of 10 ms leaves out may point the other way, so this shows all solved pairs."""
    ratios = pairs.ratio[pairs.kind.isin(("short", "compared"))]
    return {f"with those under 10 ms, {b} faster": f"{(ratios > 1).sum()} of {len(ratios)}",
            "speed-up with those": mean_ratio(ratios)}


def summary(pairs: pd.DataFrame, a: str, b: str, early: str = "") -> Row:
    """`early` heads the questions that either side answered without its search."""
    kinds = pairs.kind.value_counts()
    ratios = pairs.ratio[pairs.kind == "compared"]
    counts = {early: "early", "neither": "neither", f"only {a}": "a", f"only {b}": "b",
              "both under 10 ms": "short", "compared": "compared"}
    if not early:
        assert "early" not in kinds, "answers without a search must be shown"
        del counts[early]
    if (pairs[["task", "task_b"]] == "rate").all(axis=None):
        del counts["both under 10 ms"]
    return {**{heading: kinds.get(kind, 0) for heading, kind in counts.items()},
            f"of those, {b} faster": (ratios > 1).sum(), f"speed-up of {b}": mean_ratio(ratios),
            "range": span(ratios)}
