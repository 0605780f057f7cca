"""Question 6, first half: time against n."""
import numpy as np
import pandas as pd

from grundy_report.stats import growth_exponent

from .markdown import Row, Tables, number, share, span
from .study import Study, by_algorithm

_FAMILIES = {"regular": "3-regular", "complete-bipartite": "K_{4,n−4}"}


def tables(study: Study) -> Tables:
    runs = study.runs["6-scaling"]
    rate = runs.task == "rate"
    # For one trial, or for the whole of one-pass.
    runs = runs.assign(time=(runs.seconds / runs.trials).where(rate, runs.cost))
    runs = runs.assign(unscreened=runs.screen.str.lower() == "false")
    return {"growth": [
        _growth(graphs, name + ", no screen" * unscreened, each)
        for family, graphs in _FAMILIES.items()
        for name, own in by_algorithm(runs[runs["instance.generator"] == family])
        for unscreened, each in own.groupby("unscreened")]}


def _growth(graphs: str, name: str, runs: pd.DataFrame) -> Row:
    times = runs.groupby("n").time.median()
    times = times[np.isfinite(times)]
    passed = 1 - runs.screened_out.sum(min_count=1) / runs.trials.sum(min_count=1)
    row: Row = {"graphs": graphs, "algorithm": name, "n": span(times.index.to_series(), exact=True),
                "colourings past the screen": share(passed), "exponent": None, "ns a vertex": None}
    if len(times) >= 3:
        row["exponent"] = "{:.2f} ({:.2f} to {:.2f})".format(*growth_exponent(times.index, times))
        each = 1e9 * times / times.index
        row["ns a vertex"] = f"{number(each.iloc[0])}, {number(each.iloc[-1])}"
    return row
