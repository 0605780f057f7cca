"""What an answer costs on each question, measured or projected, and the medians over like graphs.

All figures are logarithms to base 10, since no float holds 10⁴⁰⁰. One that a run did not get is
infinite. `work` counts colourings or trials, and `bound` is the work that is proved to suffice.
`union` is the size of a family that exists by the union bound."""
import numpy as np
import pandas as pd

from .comparisons import Curve
from .stats import clopper_pearson
from .times import SHORTEST

# Finding a witness and showing that there is none are different work, and share no median.
WITNESS, RULE_OUT = "witness", "rule-out"

# How a cost is known. Where several apply, a curve takes the first.
MEASURED, COUNTED, PROJECTED = "measured", "counted", "projected"
BASES = (MEASURED, COUNTED, PROJECTED)

# A median is never taken across these.
CELL = ["goal", "problem", "graphs", "n", "k", "truth"]

# ln(10⁶)/P trials, each with a chance of P, all fail with probability at most 10⁻⁶.
_RULE_OUT_TRIALS_LOG10 = np.log10(np.log(1e6))

# Fewer successes leave a count more than a factor of two from the rate, so an estimate is better.
_ENOUGH_SUCCESSES = 10
ROUGH_MEANS = "Rough is a count of under ten successes, or a search projected from few probes."

_ABOUT = ["problem", "variant_index", "graph_id", "graph_hash", "graphs", "family", "n", "k",
          "truth"]
_FIGURES = ["seconds", "work", "bound", "union", "work_low", "work_high", "seconds_floor",
            "work_floor"]


def log10(values: pd.Series) -> pd.Series:
    with np.errstate(divide="ignore"):
        return np.log10(values.astype(float))


def estimate_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """`of_trials` tells the estimates of random trials from those of a complete search."""
    runs = runs[(runs.task == "estimate") & runs.n.notna() & (runs.status != "interrupted")]
    trials = runs[["trials", "trial_seconds", "rate_log10", "bound_log10"]].notna().any(axis=1)
    return runs.assign(of_trials=runs.variant_index.isin(runs.variant_index[trials]))


def question_costs(times: pd.DataFrame, rates: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each goal, variant and question. A floor is the least that an infinite cost can
    be. A question whose answer is unknown may belong with the yes- or the no-instances, so it has
    an `open` row among each, which is counted and is in no median."""
    parts = [_measured(times[times.k >= 0]), _counted(rates), *_projected(estimate_runs(runs))]
    columns = [*_ABOUT, "goal", "basis", "samples", "early", "exhaustive", "rough", "of_trials",
               "estimated_by", *_FIGURES]
    costs = pd.concat([part.reindex(columns=columns) for part in
                       [part for part in parts if len(part)] or parts[:1]], ignore_index=True)
    costs = costs[(costs.truth != "disputed") & ((costs.goal == RULE_OUT) | (costs.truth != "no"))]
    unrefuted = costs[(costs.truth == "unknown")
                      & ((costs.goal == RULE_OUT) | (costs.basis == MEASURED))]
    return pd.concat([costs.assign(open=(costs.goal == WITNESS) & (costs.truth != "yes"),
                                   truth=costs.truth.where(costs.goal == RULE_OUT, "yes")),
                      unrefuted.assign(goal=RULE_OUT, truth="no", open=True)], ignore_index=True)


def _measured(times: pd.DataFrame) -> pd.DataFrame:
    no = times.truth == "no"
    # However long trials go on they refute nothing, so their time bounds no refutation.
    spent = times[["time_spent", "colorings_spent"]][~(no & times.of_trials)]
    return times.assign(
        goal=np.where(no, RULE_OUT, WITNESS), basis=MEASURED, rough=False,
        seconds=log10(times.time), seconds_floor=log10(spent.time_spent),
        work=log10(times.colorings), work_floor=log10(spent.colorings_spent),
        bound=(no * _RULE_OUT_TRIALS_LOG10 - times.bound_log10).fillna(times.family_log10))


def _counted(rates: pd.DataFrame) -> pd.DataFrame:
    least = -log10(rates.rate_high)
    return rates.assign(
        goal=WITNESS, basis=COUNTED, seconds=-log10(rates.witnesses_per_second),
        work=-log10(rates.rate), work_low=least, work_high=-log10(rates.rate_low),
        work_floor=least, seconds_floor=least - log10(rates.trials_per_second),
        bound=-rates.bound_log10, early=False, exhaustive=False, of_trials=True,
        rough=rates.successes < _ENOUGH_SUCCESSES)


def _projected(runs: pd.DataFrame) -> list[pd.DataFrame]:
    # After an early yes there is no search that could go on to rule a witness out.
    searching = runs[~(runs.early & (runs.answer == "yes"))]
    trials, search = runs[runs.of_trials], searching[~searching.of_trials]
    bounded = searching[searching.variant_index.isin(runs.variant_index[runs.bound_log10.notna()])]
    enough = _RULE_OUT_TRIALS_LOG10 - bounded.bound_log10
    # Plain trials that all failed still bound the rate from above.
    failed = trials.trials.where((trials.successes == 0) & (trials.trials > 0))
    least = -log10(pd.Series(clopper_pearson(0, failed)[1], failed.index).where(failed.notna()))
    return [_over_repeats(part) for part in (
        trials.assign(goal=WITNESS, seconds=trials.projected_seconds_log10,
                      work=-trials.rate_log10, work_low=-trials.rate_high_log10,
                      work_high=-trials.rate_low_log10, bound=-trials.bound_log10,
                      work_floor=least, seconds_floor=least + log10(trials.trial_seconds)),
        bounded.assign(goal=RULE_OUT, seconds=bounded.projected_rule_out_seconds_log10,
                       work=enough, bound=enough),
        search.assign(goal=RULE_OUT, seconds=search.projected_seconds_log10,
                      work=search.projected_colorings_log10, bound=search.space_log10,
                      union=search.union_bound_log10))
            if len(part)]


def _over_repeats(runs: pd.DataFrame) -> pd.DataFrame:
    # Where a stage before the search settles the question, no search is left to project.
    setup = log10(runs.clock.clip(lower=SHORTEST))
    runs = runs.assign(seconds=runs.seconds.mask(runs.early, setup),
                       work=runs.work.mask(runs.early, -np.inf))
    question = runs.groupby(["variant_index", "graph_id", "k"]).ngroup()
    groups = runs.groupby(question)
    shared = [*_ABOUT, "goal", "early", "exhaustive", "of_trials", "estimated_by"]
    return groups[shared].first().assign(
        basis=PROJECTED, rough=groups.rough.mean() >= 0.5, samples=groups.seed.nunique(),
        **{key: median(runs[key], question)
           for key in ("bound", "union", "seconds_floor", "work_floor") if key in runs},
        **{key: median(runs[key].fillna(np.inf), question)
           for key in ("seconds", "work", "work_low", "work_high") if key in runs})


def median(logs: pd.Series, group: pd.Series) -> pd.Series:
    """The logarithm of each group's median, without what is NaN."""
    logs = logs.dropna().astype(float).sort_values()
    group = group[logs.index]
    rank, size = logs.groupby(group).cumcount(), logs.groupby(group).transform("size")
    low, high = (logs[rank == place].groupby(group).first()
                 for place in ((size - 1) // 2, size // 2))
    return (np.logaddexp(low * np.log(10), high * np.log(10)) / np.log(10) - np.log10(2)).where(
        low != high, low)


def on_curves(costs: pd.DataFrame, curves: list[Curve]) -> pd.DataFrame:
    """Adds the number of the `curve`, and a `cell` for each variant and CELL on it."""
    members = pd.DataFrame([(number, variant.variant_index) for number, curve in enumerate(curves)
                            for variant in curve.variants], columns=["curve", "variant_index"])
    costs = costs.merge(members, on="variant_index")
    return costs.assign(cell=costs.groupby([*CELL, "curve", "variant_index"]).ngroup())


def cell_medians(costs: pd.DataFrame) -> pd.DataFrame:
    """A question without a figure ranks last, so a median is finite only if most have one, and no
    time limit lowers it. One median never mixes measured and projected figures."""
    known = costs[~costs.open]
    groups = known.assign(unsolved=known.seconds == np.inf).groupby("cell")
    cells = groups[[*CELL, "family", "curve", "variant_index", "basis"]].first().assign(
        questions=groups.size(), samples=groups.samples.sum(), unsolved=groups.unsolved.sum(),
        early=groups.early.sum(), rough=groups.rough.sum(),
        open=costs.groupby("cell").open.sum().reindex(groups.size().index),
        bound=median(known.bound, known.cell), union=median(known.union, known.cell))
    # Only an estimate gives it, but it holds for a measured search too.
    cells["union"] = cells.groupby([*CELL, "curve"]).union.transform("first")
    for key in ("seconds", "work"):
        floor = known[key].where(known[key] != np.inf, known[f"{key}_floor"])
        for column, values in (
                (key, median(known[key], known.cell)), (f"{key}_floor", median(floor, known.cell)),
                (f"least_{key}", groups[key].min()), (f"greatest_{key}", groups[key].max()),
                (f"greatest_{key}_floor", floor.groupby(known.cell).max())):
            cells[column] = values
    return cells.assign(place=cells.basis.map(BASES.index)).sort_values([*CELL, "curve", "place"])


def best_known(cells: pd.DataFrame) -> pd.DataFrame:
    """The one cell through which a curve passes at each CELL."""
    ranked = cells.assign(unknown=cells.seconds == np.inf, rough=cells.rough > cells.questions / 2)
    ranked = ranked.sort_values(["unknown", "rough", "place"], kind="stable")
    return cells[cells.index.isin(ranked.drop_duplicates([*CELL, "curve"]).index)]
