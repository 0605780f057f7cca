"""The true answers: what all records about one graph prove together."""
import numpy as np
import pandas as pd

from .study import Row


def add_truth(runs: pd.DataFrame, problems: list[Row]) -> pd.DataFrame:
    """Adds `best_lower`, `best_upper`, the best `checked_upper` that has a checked proof, and
    `truth`: yes, no, unknown, disputed or number."""
    # An estimate proves only what its order shows, which is its `lower`.
    proved = runs.task != "estimate"
    found = proved & ((runs.answer == "yes") | (runs.successes > 0))
    # A run at a relative k comes with the proved number, whatever it found by itself.
    lower = np.fmax(np.fmax(runs.lower, runs.number), runs.k.where(found))
    upper = np.fmin(runs.number,
                    np.fmin(runs.upper, (runs.k - 1).where(runs.answer == "no")).where(proved))
    checked = runs.upper.where(runs.proof_checked)
    above = _bounding_problems(problems)
    for name in above:
        below = [other for other in above if name in above[other]]
        for column, bounds, sources, how in (("best_lower", lower, below, "max"),
                                             ("best_upper", upper, above[name], "min"),
                                             ("checked_upper", checked, above[name], "min")):
            best = bounds.where(runs.problem.isin(sources)).groupby(runs.graph_hash).transform(how)
            runs[column] = best.where(runs.problem == name, runs.get(column, np.nan))
    runs["truth"] = np.select(
        [runs.best_lower > runs.best_upper, runs.k < 0, runs.best_lower >= runs.k,
         runs.best_upper < runs.k],
        ["disputed", "number", "yes", "no"], "unknown")
    return runs


def _bounding_problems(problems: list[Row]) -> dict[str, list[str]]:
    """For each problem: itself, and those whose number is never smaller, as ∂Γ is for Γ."""
    at_most = {problem["name"]: problem.get("at_most") for problem in problems}
    chains = {name: [name] for name in at_most}
    for chain in chains.values():
        while (larger := at_most[chain[-1]]) and larger not in chain:
            chain.append(larger)
    return chains
