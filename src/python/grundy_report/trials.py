"""From `rate` runs to one measured rate for each method, graph and k."""
import numpy as np
import pandas as pd

from .stats import clopper_pearson, trials_to_witness

COIN = ["problem", "method", "graph_id", "k"]


def rate_runs(runs: pd.DataFrame) -> pd.DataFrame:
    return runs[(runs.task == "rate") & (runs.trials > 0) & runs.successes.notna()]


def measured_rates(runs: pd.DataFrame) -> pd.DataFrame:
    """Sums the runs that toss one coin. Speeds are those on the fewest threads."""
    runs = rate_runs(runs)
    coin = runs.groupby(COIN, observed=True, sort=False).ngroup()
    rates = runs.groupby(coin)[[
        *COIN, "graph_hash", "algorithm", "preset", "setting", "sweep", "apart", "graph", "family",
        "n", "m", "d", "ell", "bound_log10", "truth", "best_lower", "best_upper", "graphs"]].first()
    rates["samples"] = runs.seed.groupby(coin).nunique()
    counts = runs[_independent(runs, coin)].groupby(coin)[["trials", "successes"]].sum()
    timed = runs[runs.threads == runs.threads.groupby(coin).transform("min")].groupby(coin)
    rates = rates.join(counts)
    rates["rate"] = rates.successes / rates.trials
    rates["rate_low"], rates["rate_high"] = clopper_pearson(rates.successes, rates.trials)
    rates["gap_log10"] = (np.log10(rates.rate.where(rates.successes > 0))
                          - rates.bound_log10.where(rates.truth == "yes"))
    rates[["threads", "variant_index"]] = timed[["threads", "variant_index"]].first()
    rates["run_seconds"] = timed.clock.median()
    rates["trials_per_second"] = timed.trials.sum() / timed.clock.sum()
    rates["witnesses_per_second"] = rates.rate * rates.trials_per_second
    rates["seconds_to_witness"] = trials_to_witness(rates.rate) / rates.trials_per_second
    return rates.reset_index(drop=True)


def _independent(runs: pd.DataFrame, coin: pd.Series) -> pd.Series:
    """A trial is fixed by its seed and index, so of overlapping ranges only the longest counts."""
    keep = pd.Series(True, index=runs.index)
    stream = runs.groupby([coin, runs.seed]).ngroup()
    shared = runs.assign(stream=stream)[stream.duplicated(keep=False)]
    shared = shared.sort_values("trials", ascending=False, kind="stable")
    taken: dict[int, list[tuple[float, float]]] = {}
    dropped = []
    for index, key, first, size in zip(shared.index, shared.stream, shared.first_trial,
                                       shared.trials):
        ranges = taken.setdefault(key, [])
        if any(first < end and begin < first + size for begin, end in ranges):
            dropped.append(index)
        else:
            ranges.append((first, first + size))
    keep.loc[dropped] = False
    return keep
