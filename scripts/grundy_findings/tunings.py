"""What each part of the preset `tuned` gains for random trials, for docs/commands.md."""
import pandas as pd

from grundy_report.stats import geometric_mean

from .markdown import NOTHING, Numbers, number
from .study import Study, named

_PARTS = ("lists", "bias", "growth", "dominance")
_ENOUGH_SUCCESSES = 10


def numbers(study: Study) -> Numbers:
    runs = study.runs["tunings"]
    return {"tunings": [
        {"algorithm": named(problem, algorithm),
         **{f"`{part}`": _gain(own, part) for part in _PARTS}}
        for (problem, algorithm), own in runs.groupby(["problem", "algorithm"])]}


def _gain(runs: pd.DataFrame, part: str) -> str:
    """In witnesses a second, on the graphs where both sides counted enough of them."""
    runs = runs[runs.successes >= _ENOUGH_SUCCESSES]
    speed = (runs.successes / runs.seconds).groupby([runs.graph_hash, runs.without]).sum().unstack()
    if part not in speed:
        return NOTHING
    ratios = (speed["none"] / speed[part]).dropna()
    mean = geometric_mean(ratios, ratios.index)
    return f"{number(mean.value)} ({number(mean.low)} to {number(mean.high)}; {len(ratios)})"
