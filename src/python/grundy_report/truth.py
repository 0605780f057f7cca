"""The true answers: what all records about one graph prove together."""
import numpy as np
import pandas as pd


def add_truth(runs: pd.DataFrame) -> pd.DataFrame:
    """Adds `best_lower`, `best_upper`, the best `checked_upper` that has a checked proof, and
    `truth`: yes, no, unknown, disputed or number."""
    found = (runs.answer == "yes") | (runs.successes > 0)
    # A run at a relative k comes with the proved number, whatever it found by itself.
    lower = np.fmax(np.fmax(runs.lower, runs.number), runs.k.where(found))
    upper = np.fmin(np.fmin(runs.upper, runs.number), (runs.k - 1).where(runs.answer == "no"))
    partial = runs.problem == "partial"

    def best(bounds: pd.Series, how: str) -> pd.Series:
        return bounds.groupby(runs.graph_hash).transform(how)

    # Γ ≤ ∂Γ, so a lower bound of Γ and an upper bound of ∂Γ hold for both.
    runs["best_lower"] = best(lower, "max").where(partial, best(lower.where(~partial), "max"))
    checked = runs.upper.where(runs.proof_checked)
    for column, bounds in (("best_upper", upper), ("checked_upper", checked)):
        runs[column] = best(bounds.where(partial), "min").where(partial, best(bounds, "min"))
    runs["truth"] = np.select(
        [runs.best_lower > runs.best_upper, runs.k < 0, runs.best_lower >= runs.k,
         runs.best_upper < runs.k],
        ["disputed", "number", "yes", "no"], "unknown")
    return runs
