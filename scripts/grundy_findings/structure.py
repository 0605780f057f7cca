"""Question 5: the degree reduction, and the lemma on representatives."""
import numpy as np
import pandas as pd

from grundy_report.stats import geometric_mean
from grundy_report.times import TINY, answer_times

from .markdown import Numbers, Row, at_least, number, share, span
from .study import OPTIONAL, PRESETS, Study, pick


def numbers(study: Study) -> Numbers:
    hidden, dense = study.runs["reduction-yes"], study.runs["reduction-no"]
    left = hidden[(hidden.structure == "reduce") & ~hidden.early & hidden.d.notna()]
    pairs = hidden[hidden.paper].groupby(["preset", "algorithm"])
    result: Numbers = {
        "reduction": [_row(own) for _, own in pairs],
        "reduction-answers": share(pick(hidden, structure="reduce", renumber=False).groupby(
            "graph_hash").early.all()),
        "reduction-degeneracy": int(left.d.max()),
        "reduction-bicliques": f"{left.ell.min():.0f} to {left.ell.max():.0f}",
        "reduction-solver": share(pick(hidden, algorithm="auto").solved),
        "reduction-trials-without": int(pick(dense, preset="paper",
                                             structure="degenerate").trials.max()),
        "reduction-trials-with": at_least(pick(dense, preset="paper",
                                               structure="reduce").trials.min()),
        "reduction-refuting": speedup(pick(dense, algorithm="deterministic"), "structure",
                                      "degenerate", "reduce"),
        "lemma": [_lemma(own) for _, own in study.runs["representatives"].groupby(
            ["preset", "instance.generator"])]}
    if OPTIONAL in study.runs:
        networks = study.runs[OPTIONAL]
        reduced = pick(networks, structure="reduce", preset="paper")
        result["networks-reduction"] = share(reduced.early)
        result["networks-first-fit"] = (reduced.reduction_step == "first-fit").sum()
        result["networks-order"] = share(pick(networks, algorithm="random-order").solved)
        for preset in PRESETS:
            result[f"networks-{preset}"] = share(
                pick(networks, structure="degenerate", preset=preset).solved)
    return result


def _row(runs: pd.DataFrame) -> Row:
    after, without = (pick(runs, structure=name).set_index(["graph_hash", "seed"])
                      for name in ("reduce", "degenerate"))
    left = after.index[~after.early]
    return {"algorithm": f"`{runs.algorithm.iloc[0]}`", "preset": f"`{runs.preset.iloc[0]}`",
            "runs left open": len(left), "solved after the reduction": after.solved[left].sum(),
            "solved without it": without.solved[left].sum()}


def speedup(runs: pd.DataFrame, key: str, a: str, b: str) -> str:
    """A's time over B's, on the graphs that both solve by a search and where one takes 10 ms."""
    ratios = _ratios(runs, key, a, b)
    mean = geometric_mean(ratios, ratios.index)
    return f"{number(mean.value)} (95%: {number(mean.low)} to {number(mean.high)})"


def _ratios(runs: pd.DataFrame, key: str, a: str, b: str) -> pd.Series:
    runs = runs[~runs.early]
    times = answer_times(runs).groupby([runs.graph_hash, runs[key]]).median().unstack()[[a, b]]
    times = times[np.isfinite(times).all(axis=1) & (times.max(axis=1) >= TINY)]
    return times[a] / times[b]


def _lemma(runs: pd.DataFrame) -> Row:
    case2 = pick(runs, without="none").groupby("graph_hash")["families.case2"].max() > 0
    ratios = _ratios(runs, "without", "representatives", "none")
    return {"graphs": f"`{runs['instance.generator'].iloc[0]}`",
            "preset": f"`{runs.preset.iloc[0]}`", "Case 2 ran on": share(case2),
            "speed-up": span(np.log10(ratios))}
