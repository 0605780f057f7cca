"""The study's records, with the stage that decided each run and what it cost."""
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from grundy_report import ReportError
from grundy_report.records import BEFORE_ANY_SEARCH, frame_of
from grundy_report.sweeps import find_program, read_study
from grundy_report.times import TINY

SWEEPS = ("1-rates", "1-bicliques", "2-derandomization", "2-universal", "3-presets", "3-partial",
          "3-grundy", "4-reduction", "5-families", "6-scaling", "6-solvers", "7-structure")

# In the order of the tables.
NAMES = {
    ("partial", "randomized"): "∂Γ `randomized`", ("partial", "hybrid"): "∂Γ `hybrid`",
    ("partial", "deterministic"): "∂Γ `deterministic`", ("grundy", "randomized"): "Γ `randomized`",
    ("grundy", "deterministic"): "Γ `deterministic`", ("grundy", "one-pass"): "Γ `one-pass`"}

LONG = TINY  # seconds, and more
ENOUGH = 5  # successes, for a rate to count as measured

_OPTIONAL = ("screened_out", "colorings", "space_log10", "rate_high", "reduction_step", "without",
             "families.reductions", "families.sets_before", "families.sets_after")


class Study:
    def __init__(self, folder: Path, program: str | None = None) -> None:
        self.folder = folder
        self.runs: dict[str, pd.DataFrame] = {}
        self.starts: list[dict[str, object]] = []
        for name in SWEEPS:
            sweep = read_study([folder / name], program or find_program(), [])
            runs = frame_of(sweep)
            (part,) = sweep.sweeps
            if sweep.contradictions:
                raise ReportError(f"{folder / name}: {sweep.contradictions[0]}")
            if failed := (runs.status == "error").sum():
                raise ReportError(f"{folder / name}: {failed} runs failed")
            if part.missing:
                raise ReportError(f"{folder / name}: {part.missing} runs are missing")
            self.runs[name] = with_stages(runs)
            self.starts += part.manifests[0]["starts"]


def with_stages(runs: pd.DataFrame) -> pd.DataFrame:
    """`stage` is search, screen, the record's stage before any search, or unsolved. `cost` is the
    seconds to the answer, and for a `rate` the mean seconds for each witness."""
    runs = runs.assign(**{column: np.nan for column in _OPTIONAL if column not in runs})
    runs["without"] = runs.without.fillna("none")
    runs["name"] = [NAMES.get(key, key[1]) for key in zip(runs.problem, runs.algorithm)]
    rate = runs.task == "rate"
    runs["stage"] = np.select(
        [runs.decided_by.isin(BEFORE_ANY_SEARCH),
         ~runs.solved.where(~rate, runs.successes >= ENOUGH),
         (runs.answer == "no") & (runs.screened_out == runs.colorings)],
        [runs.decided_by, "unsolved", "screen"], "search")
    cost = runs.seconds / runs.successes.clip(lower=1).where(rate, 1)
    runs["cost"] = cost.where(runs.stage != "unsolved", np.inf)
    runs["rate"] = runs.successes / runs.trials
    runs["screened"] = runs.screened_out / runs.colorings
    # On few vertices the smallest universal set is that of all colourings.
    runs["exhaustive"] = np.isclose(runs.space_log10, runs.n * np.log10(runs.k.clip(lower=1)))
    return runs


def by_algorithm(runs: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    for name in NAMES.values():
        if len(own := runs[runs.name == name]):
            yield name, own


def questions(runs: pd.DataFrame) -> pd.DataFrame:
    """One variant's row for each graph and k. `cost` is the median over its seeds, between the
    quartiles `low` and `high`, and so infinite unless most seeds solved the question."""
    groups = runs.sort_values("cost", kind="stable").groupby(["graph_id", "k"])
    rows = groups[["stage", "task", "truth", "exhaustive"]].first()
    rows["cost"] = groups.cost.median()
    # By rank, since nothing lies between a time and ∞.
    rows["low"] = groups.cost.agg(lambda costs: costs.iloc[len(costs) // 4])
    rows["high"] = groups.cost.agg(lambda costs: costs.iloc[-1 - len(costs) // 4])
    rows[["colorings", "screened"]] = groups[["colorings", "screened"]].median()
    rows["stage"] = rows.stage.where(np.isfinite(rows.cost), "unsolved")
    return rows


def own_problem(runs: pd.DataFrame) -> pd.DataFrame:
    """Each problem on the graphs that were built around its own kind of witness."""
    return runs[runs["instance.generator"].str.split("-").str[1] == runs.problem]
