"""Question 2: the randomized algorithms against the deterministic ones."""
import numpy as np
import pandas as pd

from .markdown import Row, Tables, number, power, share, span
from .pairs import mean_ratio, paired, summary, with_short
from .study import LONG, NAMES, Study, by_algorithm, own_problem, questions

PAIRS = (("partial", "randomized", "deterministic"), ("partial", "hybrid", "deterministic"),
         ("grundy", "randomized", "deterministic"), ("grundy", "randomized", "one-pass"))

_RANDOM_FAMILIES = ("minimal-partial", "minimal-grundy", "planted-partial", "planted-grundy",
                    "twin-free-partial", "twin-free-grundy", "regular", "tree")


def yes_pairs(study: Study) -> list[tuple[str, str, pd.DataFrame]]:
    runs = study.runs["2-derandomization"]
    yes = runs[runs.truth == "yes"]
    names = [(NAMES[problem, a], NAMES[problem, b]) for problem, a, b in PAIRS]
    return [(a, b, paired(yes[yes.name == a], yes[yes.name == b])) for a, b in names]


def tables(study: Study) -> Tables:
    runs = study.runs["2-derandomization"]
    generator = runs["instance.generator"]
    random = generator.isin(_RANDOM_FAMILIES)
    runs = runs.assign(kind=("`" + generator + "`").where(random, "named"))
    yes, no = runs[runs.truth == "yes"], runs[runs.truth == "no"]
    pairs = yes_pairs(study)
    padded = own_problem(study.runs["2-universal"])
    return {
        "graphs": [_graphs(kind, own) for kind, own in yes.groupby("kind")],
        "yes": [_yes(name, own) for name, own in by_algorithm(yes)],
        "yes-by-k": [{"algorithm": name, **_by_k(own)} for name, own in by_algorithm(yes)],
        "yes-by-family": [{"graphs": kind, "all": own.graph_id.nunique(), **{
            name: _solved(each) for name, each in by_algorithm(own)}}
            for kind, own in yes.groupby("kind")],
        "pairs": [{"A": a, "B": b, **summary(each, "A", "B"), **with_short(each, "B")}
                  for a, b, each in pairs],
        "colourings": [_colorings(a, b, each) for a, b, each in pairs[1:3]],
        "universal": [_universal(name, k, each, padded)
                      for name, own in by_algorithm(padded[padded.task == "solve"])
                      for k, each in own.groupby("k")],
        "no": [_no(name, own) for name, own in by_algorithm(no)],
        "headline": [{"algorithm": name, "finds such an order": _solved(own[own.truth == "yes"]),
                      **_refutations(own[own.truth == "no"])} for name, own in by_algorithm(runs)]}


def _solved(runs: pd.DataFrame) -> int:
    return int((questions(runs).stage == "search").sum())


def _refutations(runs: pd.DataFrame) -> Row:
    if runs.empty:
        return {}
    return {"refutes by its search": _solved(runs),
            "refutes by the screen alone": (runs.stage == "screen").sum()}


def _graphs(kind: str, runs: pd.DataFrame) -> Row:
    return {"family": kind, "graphs": runs.graph_hash.nunique(),
            "vertices": span(runs.n, exact=True), "edges": span(runs.m, exact=True),
            "Γ": span(runs.number[runs.problem == "grundy"], exact=True),
            "∂Γ": span(runs.number[runs.problem == "partial"], exact=True)}


def _yes(name: str, runs: pd.DataFrame) -> Row:
    asked = questions(runs)
    solved = asked[asked.stage == "search"]
    long = solved[solved.cost >= LONG]
    seeds = len(runs) // len(asked)
    ranked = asked.cost.sort_values().to_numpy() * 1000
    return {"algorithm": name, "seeds": seeds, "solved": len(solved),
            "of those, took ≥ 10 ms": len(long),
            "runs that timed out": share((runs.stage == "unsolved").mean()),
            "quartiles, ms": ", ".join(number(ranked[len(ranked) * i // 4]) for i in (1, 2, 3)),
            "spread over seeds": number((long.high / long.low).median()) if seeds > 1 else None}


def _by_k(runs: pd.DataFrame) -> Row:
    names = {3: "k ≤ 3", 7: "k ≥ 7"}
    return {names.get(k, f"k = {k}"): f"{_solved(own)} of {own.graph_id.nunique()}"
            for k, own in runs.groupby(runs.k.clip(*names))}


def _colorings(a: str, b: str, pairs: pd.DataFrame) -> Row:
    pairs = pairs[pairs.kind == "compared"]
    count_ratio = pairs.colorings_b / pairs.colorings
    return {"A": a, "B": b, "compared": len(pairs),
            "B's set is all kⁿ colourings": pairs.exhaustive_b.sum(),
            "past the screen in B, median": number((1 - pairs.screened_b).median()),
            "B's colourings over A's": mean_ratio(count_ratio),
            "B's time for one, over A's": mean_ratio(1 / pairs.ratio / count_ratio)}


def _universal(name: str, k: int, runs: pd.DataFrame, every: pd.DataFrame) -> Row:
    rates = every[every.task == "rate"].set_index("graph_id").rate[runs.graph_id].to_numpy()
    # Half of all random searches end within this many trials.
    trials = pd.Series(np.log(0.5) / np.log1p(-rates), runs.index)
    ratios = runs.colorings / trials
    # A run that timed out would have needed more.
    at_least = ratios.where(runs.stage == "search", np.inf).median() > ratios.median()
    return {"algorithm": name, "k": k, "graphs": len(runs),
            "size of its universal set": power(runs.space_log10.median()),
            "random trials": number(trials.median()), "timed out": (runs.stage != "search").sum(),
            "its colourings ÷ random trials": ("≥ " if at_least else "") + number(ratios.median()),
            "range where solved": span(ratios[runs.stage == "search"])}


def _no(name: str, runs: pd.DataFrame) -> Row:
    assert runs.stage.isin(("search", "screen", "unsolved")).all()
    searched = runs[runs.stage == "search"]
    return {"algorithm": name, "by its search": len(searched),
            "of those, took ≥ 10 ms": (searched.cost >= LONG).sum(),
            "by the screen alone": (runs.stage == "screen").sum(),
            "timed out": (runs.stage == "unsolved").sum(),
            "largest n by its search, at k = 3, 4, 5, 6": ", ".join(
                span(searched.n[searched.k == k].nlargest(1), exact=True) for k in range(3, 7))}
