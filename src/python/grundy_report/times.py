"""From `solve` runs to one time for each variant and question."""
import numpy as np
import pandas as pd

QUESTION = ["graph_id", "k"]

# No clock resolves less, and a ratio needs a time above zero.
SHORTEST = 1e-7

SOLVED_MEANS = ("A question is a graph and a k, or a graph whose number is asked. It is solved if "
                "most repeats settled it and ended within the limits, and its time is their "
                "median.")


def solve_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """An interrupted run did not get its time, so it is neither solved nor unsolved. Where records
    contradict each other, nobody knows who solved anything."""
    return runs[runs.can_solve & (runs.status != "interrupted") & runs.n.notna()
                & (runs.truth != "disputed")]


def solve_times(runs: pd.DataFrame) -> pd.DataFrame:
    """`time` is the median over repeats: infinite unless most of them solved the question. It lies
    between `time_low` and `time_high`, those of the fastest and the slowest repeat."""
    runs = solve_runs(runs)
    runs = runs.assign(time=runs.seconds.clip(lower=SHORTEST).where(runs.solved).fillna(np.inf))
    groups = runs.groupby(runs.groupby(["problem", "variant", *QUESTION], observed=True).ngroup())
    times = groups[["problem", "variant", *QUESTION, "graph_hash", "method", "algorithm", "preset",
                    "paper", "setting", "sweep", "apart", "threads", "graph", "family", "n", "m",
                    "truth", "variant_index"]].first()
    times = times.join(groups.time.agg(time="median", time_low="min", time_high="max"))
    times["decided_by"] = runs.decided_by[groups.time.idxmin()].to_numpy()
    return times.reset_index(drop=True)


def spread_words(times: pd.DataFrame, mark: str = "A bar") -> str:
    """A caption's sentence, with a space after it, where repeats differ."""
    if (times.time_low == times.time_high).all():
        return ""
    return f"{mark} runs from the fastest to the slowest repeat. "


def side_by_side(times: pd.DataFrame, values: str = "time") -> pd.DataFrame:
    """A row for each question and a column for each variant; NaN where it did not run."""
    wide = times.assign(variant=times.variant.astype(str)).pivot(
        index=[*QUESTION, "truth"], columns="variant", values=values)
    return wide[list(times.variant.drop_duplicates().sort_values())]
