"""Question 2: the randomized algorithms against the deterministic ones."""
import numpy as np
import pandas as pd

from .markdown import Row, Tables, number, share, span
from .pairs import mean_ratio, paired, summary
from .study import LONG, NAMES, Study, by_algorithm, questions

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
    return {
        "graphs": [_graphs(kind, own) for kind, own in yes.groupby("kind")],
        "yes": [_yes(name, own) for name, own in by_algorithm(yes)],
        "yes-by-k": [{"algorithm": name, **_by_k(own)} for name, own in by_algorithm(yes)],
        "yes-by-family": [{"graphs": kind, "all": own.graph_id.nunique(), **{
            name: _solved(each) for name, each in by_algorithm(own)}}
            for kind, own in yes.groupby("kind")],
        "pairs": [{"A": a, "B": b, **summary(each, "A", "B")} for a, b, each in pairs],
        "colourings": [_colorings(a, b, each) for a, b, each in pairs[1:3]],
        "no": [_no(name, own) for name, own in by_algorithm(no)],
        "headline": [{"algorithm": name, "finds a witness": _solved(own[own.truth == "yes"]),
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
    long = asked[(asked.stage == "search") & (asked.cost >= LONG)]
    seeds = len(runs) // len(asked)
    ranked = asked.cost.sort_values().to_numpy() * 1000
    return {"algorithm": name, "seeds": seeds, "solved": _solved(runs),
            "of those, after 10 ms": len(long),
            "runs that timed out": share((runs.stage == "unsolved").mean()),
            "quartiles, ms": ", ".join(number(ranked[len(ranked) * i // 4]) for i in (1, 2, 3)),
            "spread over seeds": number((long.high / long.low).median()) if seeds > 1 else None}


def _by_k(runs: pd.DataFrame) -> Row:
    names = {3: "k ≤ 3", 7: "k ≥ 7"}
    return {names.get(k, f"k = {k}"): f"{_solved(own)} of {own.graph_id.nunique()}"
            for k, own in runs.groupby(runs.k.clip(*names))}


def _colorings(a: str, b: str, pairs: pd.DataFrame) -> Row:
    pairs = pairs[pairs.kind == "compared"]
    fewer = pairs.colorings_b / pairs.colorings
    return {"A": a, "B": b, "compared": len(pairs), "B's colourings over A's": mean_ratio(fewer),
            "B's time for one, over A's": mean_ratio(1 / pairs.ratio / fewer)}


def _no(name: str, runs: pd.DataFrame) -> Row:
    searched = runs[runs.stage == "search"]
    refuted = runs[runs.stage.isin(("search", "screen"))]
    # On few vertices the smallest universal set is that of all colourings.
    every = np.isclose(refuted.space_log10, refuted.n * np.log10(refuted.k))
    return {"algorithm": name, "by its search": len(searched),
            "of those, after 10 ms": (searched.cost >= LONG).sum(),
            "by the screen alone": (runs.stage == "screen").sum(),
            "k > n": (runs.stage == "vertex-count").sum(),
            "timed out": (runs.stage == "unsolved").sum(),
            "refuted through all kⁿ colourings": every.sum() if "pass" not in name else None,
            "largest n by its search, at k = 4, 5, 6": ", ".join(
                span(searched.n[searched.k == k].nlargest(1), exact=True) for k in (4, 5, 6))}
