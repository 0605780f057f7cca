"""Question 2: the cost of ruling a witness out."""
import pandas as pd

from grundy_report.costs import MEASURED, PROJECTED

from .markdown import Numbers, Row, power, span
from .study import PRESETS, SYMBOLS, Study, one, pick
from .witness import seconds

# The random trials that differ from `deterministic` in their colourings alone.
TRIALS = {"grundy": "randomized", "partial": "hybrid"}


def numbers(study: Study) -> Numbers:
    cells = study.cells("certainty", "rule-out-costs")
    cells = pick(cells.assign(generator=cells.graphs.str.split().str[0]), truth="no")
    biclique = pick(cells, generator="complete-bipartite")
    sizes = pd.DataFrame([_sizes(biclique, problem, preset, k) for problem in TRIALS
                          for preset in PRESETS for k in range(3, 9)])
    search = pick(cells, algorithm="deterministic", drawn=True)
    result: Numbers = {
        "certainty": [_row(each) for _, each in sizes[sizes.k.isin([5, 8])].iterrows()],
        "certainty-theory": span(sizes.union - sizes.trials),
        "certainty-biclique": span(pick(search, generator="complete-bipartite", preset="tuned",
                                        basis=MEASURED).seconds),
        "certainty-twin-free": span(pick(search, generator="twin-free-grundy", preset="tuned",
                                         basis=MEASURED).seconds)}
    for problem, trials in TRIALS.items():
        for algorithm in ("deterministic", trials):
            result[f"certainty-small-{problem}-{algorithm}"] = seconds(one(
                biclique, problem=problem, algorithm=algorithm, preset="paper", k=3, drawn=True))
    for preset in PRESETS:
        large = sizes[(sizes.preset == preset) & (sizes.k >= 5)]
        result[f"certainty-ours-{preset}"] = span(large.family - large.union)
    for algorithm in ("deterministic", "hybrid"):
        result[f"certainty-blown-up-{algorithm}"] = power(one(
            cells, generator="blown-up-partial", algorithm=algorithm, preset="tuned", k=6,
            basis=PROJECTED).seconds)
    return result


def _sizes(cells: pd.DataFrame, problem: str, preset: str, k: int) -> dict[str, object]:
    own = pick(cells, problem=problem, preset=preset, k=k, drawn=True)
    search = one(own, algorithm="deterministic")
    return {"problem": problem, "preset": preset, "k": k, "union": search.union,
            "trials": one(own, algorithm=TRIALS[problem]).work, "family": search.bound,
            "searched": search.work}


def _row(sizes: pd.Series) -> Row:
    return {"number": SYMBOLS[sizes.problem], "preset": f"`{sizes.preset}`", "k": sizes.k,
            "random trials": power(sizes.trials), "union bound": power(sizes.union),
            "our family": power(sizes.family),
            "searched": "not run" if sizes.preset == "paper" else power(sizes.searched)}
