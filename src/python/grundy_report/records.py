"""One data frame of all runs, with the columns that the topics share."""
import os
import re

import numpy as np
import pandas as pd

from .comparisons import FPT_ORIGINS
from .study import Row, Study
from .style import ALGORITHMS
from .truth import add_truth

NO_K = -1  # the k of a run that asks for the number itself
CPU_SECONDS = "CPU seconds"

_NUMBERS = (
    "k", "n", "m", "first_trial", "threads", "time_limit", "present_limit", "cpu_limit",
    "memory_mb", "asked_trials", "asked_i", "asked_j", "lower", "upper", "reached", "lower_seconds",
    "trials", "successes", "bound_log10", "d", "ell", "rest_max_degree", "seconds", "cpu_seconds",
    "peak_memory_mb", "repeat", "graph_copy", "families.largest_before", "families.largest_after",
    "families.bound_log10", "number", "memory_limit_mb", "colorings", "space_log10", "rounds",
    "rate_log10", "rate_low_log10", "rate_high_log10", "trial_seconds", "projected_seconds_log10",
    "projected_rule_out_seconds_log10", "projected_colorings_log10", "union_bound_log10")
_TEXTS = (
    "task", "problem", "algorithm", "preset", "structure", "screen", "seed", "graph", "graph_hash",
    "status", "answer", "decided_by", "error", "label", "family", "version", "commit", "cpu",
    "instruction_set", "instance.generator", "instance.file", "relative_k", "note",
    "coloring_family", "estimated_by")

# The stages that can answer in the name of the paper's algorithms before a colouring is searched.
BEFORE_ANY_SEARCH = ("color-lists", "pruning", "reduction", "vertex-count")


def frame_of(study: Study) -> pd.DataFrame:
    """`graph_id` tells instances apart, also those that are the same graph."""
    runs = pd.DataFrame(study.rows)
    runs["sweep"] = np.array([sweep.name for sweep in study.sweeps], object)[runs.sweep_index]
    for column in _NUMBERS:
        runs[column] = runs[column].astype(float) if column in runs else np.nan
    for column in _TEXTS:
        runs[column] = runs[column].fillna("").astype(str) if column in runs else ""
    runs = runs.copy()  # in one block again
    runs["can_solve"] = runs.solved.notna() & (runs.task == "solve") if "solved" in runs else False
    for column in ("solved", "proof", "proof_checked", "interrupted", "renumber"):
        runs[column] = runs[column].eq(True) if column in runs else False
    runs["k"] = runs.k.fillna(NO_K).astype(int)
    runs["threads"] = runs.threads.fillna(1).astype(int)
    runs["first_trial"] = runs.first_trial.fillna(0)
    runs.loc[runs.interrupted, "status"] = "interrupted"
    runs["graph_hash"] = runs.graph_hash.where(runs.graph_hash != "", runs.graph)
    runs["graph_id"] = runs.graph_hash + "." + runs.graph_copy.astype(int).astype(str)
    runs["graph"] = _graph_names(runs)
    runs = add_truth(runs, study.problems)
    runs["early"] = runs.decided_by.isin(BEFORE_ANY_SEARCH) & (runs.task != "decompose")
    # A search's projection has a note only where it rests on few probes.
    runs["rough"] = runs.projected_colorings_log10.notna() & (runs.note != "") & ~runs.early
    # On few vertices the smallest universal set is that of all colourings.
    runs["exhaustive"] = runs.trials.isna() & np.isclose(runs.space_log10,
                                                         runs.n * np.log10(runs.k.clip(lower=1)))
    runs = _with_like_graphs(_with_clock(_with_variants(runs[runs.chosen], study)))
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


def _with_clock(runs: pd.DataFrame) -> pd.DataFrame:
    """`clock` is the time by which runs are compared, in the `unit` by which they were limited."""
    if runs.cpu_limit.notna().all() and runs.cpu_seconds[runs.status == "ok"].notna().all():
        return runs.assign(clock=runs.cpu_seconds, unit=CPU_SECONDS)
    return runs.assign(clock=runs.seconds, unit="seconds")


def _with_like_graphs(runs: pd.DataFrame) -> pd.DataFrame:
    """Graphs are alike if they have one n, and one file or one generator with its arguments, which
    `graphs` names. `built_for` is the generator's own k, and `graphs_for_any_k` leaves it out."""
    def name(generator: str, arguments: Row, but: tuple[str, ...]) -> str:
        return " ".join([generator, *(f"{key}={value}" for key, value in arguments.items()
                                      if key not in but)])

    first = runs.sort_values("graph").drop_duplicates("graph_id")
    rows = []
    for graph, generator, arguments in zip(first.graph, first["instance.generator"], first.get(
            "instance.arguments", [None] * len(first))):
        if generator and isinstance(arguments, dict):
            rows.append((name(generator, arguments, ("n",)), arguments.get("k", np.nan),
                         name(generator, arguments, ("n", "k"))))
        else:
            rows.append((generator or re.sub(r" #\d+$", "", graph), np.nan, ""))
    return runs.join(pd.DataFrame(rows, first.graph_id,
                                  ["graphs", "built_for", "graphs_for_any_k"]), on="graph_id")


def _with_variants(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    """`method` and `variant` are categories, in the order of legends and tables."""
    variants = pd.DataFrame(study.variants)
    variants["paper"] = variants.origin.isin(FPT_ORIGINS)
    columns = ["variant", "method", "apart", "color", "paper", "options", "setting"]
    runs = runs.drop(columns=columns, errors="ignore").join(variants[columns], on="variant_index")
    order = runs.sort_values("sweep_index").drop_duplicates("variant_index")
    order = order.assign(
        place=order.algorithm.map({name: i for i, name in enumerate(ALGORITHMS)}),
        later=order.sweep_index.where(order.apart != "", 0),
    ).sort_values(["place", "algorithm", "preset", "later", "method", "threads"])
    for column in ("method", "variant"):
        runs[column] = pd.Categorical(runs[column], order[column].unique(), ordered=True)
    return runs
