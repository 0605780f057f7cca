"""From `solve` runs to one time for each variant and question."""
import numpy as np
import pandas as pd

from . import text

QUESTION = ["graph_id", "k"]

# No clock resolves less, and a ratio needs a time above zero.
SHORTEST = 1e-7

# A shorter run is mostly set-up, or at the mercy of one interruption.
TINY = 0.01
TINY_WORDS = "under 10 ms"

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
    between `time_low` and `time_high`, those of the fastest and the slowest repeat. `colorings`
    counts colourings or trials likewise. What is `spent` counts unsolved runs as they ended."""
    runs = solve_runs(runs)
    work = runs.trials.fillna(runs.colorings).mask(runs.early, 0).where(runs.k >= 0)
    runs = runs.assign(
        time=answer_times(runs), wall=answer_times(runs.assign(clock=runs.seconds)), spent=work,
        work=work.where(runs.solved, np.inf), family_log10=runs.space_log10[runs.trials.isna()])
    groups = runs.groupby(runs.groupby(["problem", "variant", *QUESTION], observed=True).ngroup())
    times = groups[["problem", "variant", *QUESTION, "graph_hash", "method", "algorithm", "preset",
                    "paper", "setting", "sweep", "apart", "threads", "graph", "family", "n", "m",
                    "truth", "variant_index", "graphs"]].first()
    times = times.join(groups.time.agg(time="median", time_low="min", time_high="max")).join(
        groups.agg(wall=("wall", "median"), time_spent=("clock", "median"),
                   colorings=("work", "median"), colorings_spent=("spent", "median"),
                   bound_log10=("bound_log10", "min"), family_log10=("family_log10", "max"),
                   exhaustive=("exhaustive", "any"), early=("early", "mean"),
                   samples=("seed", "nunique"), of_trials=("trials", "count")))
    times["of_trials"] = times.of_trials > 0
    times["early"] = times.early > 0.5
    times["colorings"] = times.colorings.where(times.colorings_spent.notna())
    times["decided_by"] = runs.decided_by[groups.time.idxmin()].to_numpy()
    return times.reset_index(drop=True)


def answer_times(runs: pd.DataFrame) -> pd.Series:
    return runs.clock.clip(lower=SHORTEST).where(runs.solved).fillna(np.inf)


def samples(runs: pd.DataFrame) -> pd.Series:
    """A time for each question and seed. A run has a seed only if it draws or renumbers; without
    one, its repeats do the same work and are one sample."""
    return answer_times(runs).groupby([runs.graph_id, runs.k, runs.seed]).median()


def tiny_caution(what: str, comparisons: list[str]) -> list[str]:
    if not comparisons:
        return []
    listed = text.listing(dict.fromkeys(comparisons), 4)
    return [f"{what} mostly compare runs {TINY_WORDS} ({listed}). Set-up and noise decide such "
            "times, so they say little about the algorithms."]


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
