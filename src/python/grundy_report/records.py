"""One data frame of all runs, with the columns that the topics share."""
import os

import numpy as np
import pandas as pd

from .comparisons import FPT_ORIGINS
from .study import Study
from .style import ALGORITHMS
from .truth import add_truth

NO_K = -1  # the k of a run that asks for the number itself

_NUMBERS = (
    "k", "n", "m", "first_trial", "threads", "time_limit", "present_limit", "cpu_limit",
    "memory_mb", "asked_trials", "asked_i", "asked_j", "lower", "upper", "reached", "lower_seconds",
    "trials", "successes", "bound_log10", "d", "ell", "rest_max_degree", "seconds", "cpu_seconds",
    "peak_memory_mb", "repeat", "graph_copy", "families.largest_before", "families.largest_after",
    "families.bound_log10", "number")
_TEXTS = (
    "task", "problem", "algorithm", "preset", "structure", "screen", "seed", "graph", "graph_hash",
    "status", "answer", "decided_by", "error", "label", "family", "version", "commit", "cpu",
    "instruction_set", "instance.generator", "instance.file", "relative_k")


def frame_of(study: Study) -> pd.DataFrame:
    """`graph_id` tells instances apart, also those that are the same graph."""
    runs = pd.DataFrame(study.rows)
    runs["sweep"] = np.array([sweep.name for sweep in study.sweeps], object)[runs.sweep_index]
    for column in _NUMBERS:
        runs[column] = runs[column].astype(float) if column in runs else np.nan
    for column in _TEXTS:
        runs[column] = runs[column].fillna("").astype(str) if column in runs else ""
    runs = runs.copy()  # in one block again
    runs["can_solve"] = runs.solved.notna() if "solved" in runs else False
    for column in ("solved", "proof", "proof_checked", "interrupted"):
        runs[column] = runs[column].eq(True) if column in runs else False
    runs["k"] = runs.k.fillna(NO_K).astype(int)
    runs["threads"] = runs.threads.fillna(1).astype(int)
    runs["first_trial"] = runs.first_trial.fillna(0)
    runs.loc[runs.interrupted, "status"] = "interrupted"
    runs["graph_hash"] = runs.graph_hash.where(runs.graph_hash != "", runs.graph)
    runs["graph_id"] = runs.graph_hash + "." + runs.graph_copy.astype(int).astype(str)
    runs["graph"] = _graph_names(runs)
    runs = add_truth(runs, study.problems)
    runs = _with_variants(runs[runs.chosen], study)
    # The order in which runs finished must not show in any figure.
    return runs.sort_values(["n", "m", "graph", "graph_id", "k", "variant", "seed", "first_trial",
                             "repeat", "seconds"], ignore_index=True)


def _graph_names(runs: pd.DataFrame) -> pd.Series:
    """Without the folder that all files share, and with the seed where that alone differs."""
    files = runs["instance.file"] != ""
    start = os.path.commonprefix(list(runs.graph[files].unique()))
    names = runs.graph.where(~files, runs.graph.str[start.rfind("/") + 1:])
    if "instance.seed" not in runs:
        return names
    seeds = runs["instance.seed"]
    shared = seeds.groupby(names).transform("nunique") > 1
    return names.where(~shared, names + seeds[shared].map(" seed={:.0f}".format).astype(object))


def _with_variants(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    """`method` and `variant` are categories, in the order of legends and tables."""
    variants = pd.DataFrame(study.variants)
    variants["paper"] = variants.origin.isin(FPT_ORIGINS)
    runs = runs.drop(columns="variant", errors="ignore").join(
        variants[["variant", "method", "apart", "color", "paper", "options", "setting"]],
        on="variant_index")
    order = runs.sort_values("sweep_index").drop_duplicates("variant_index")
    order = order.assign(
        place=order.algorithm.map({name: i for i, name in enumerate(ALGORITHMS)}),
        later=order.sweep_index.where(order.apart != "", 0),
    ).sort_values(["place", "algorithm", "preset", "later", "method", "threads"])
    for column in ("method", "variant"):
        runs[column] = pd.Categorical(runs[column], order[column].unique(), ordered=True)
    return runs
