"""Questions 4 and 7: what the degree reduction decides and leaves, and whether it pays."""
import pandas as pd

from .markdown import Row, Tables, number, share, span
from .pairs import paired, summary
from .study import Study, by_algorithm


def tables(study: Study) -> Tables:
    runs = study.runs["4-reduction"]
    offsets = runs.k - runs.number.astype(int)
    return {"reduction": [_answers(offset, own) for offset, own in runs.groupby(offsets)],
            "reduction-by-family": [_family(family, own) for family, own in
                                    runs[offsets == 0].groupby("instance.generator")],
            "structure": _structure(study.runs["7-structure"])}


def _answers(offset: int, runs: pd.DataFrame) -> Row:
    left = runs[runs.answer != "yes"]
    k = "∂Γ" + (f" {'+' if offset > 0 else '−'} {abs(offset)}" if offset else "")
    return {"k": k, "range of k": span(runs.k, exact=True),
            "yes by first-fit": (runs.reduction_step == "first-fit").sum(),
            "yes by Algorithm 1": (runs.reduction_step == "algorithm-1").sum(),
            "left open": len(left), "ℓ": span(left.ell, exact=True),
            "largest ℓ over 2k³": share((left.ell / (2 * left.k ** 3)).max()),
            "largest degree of G − F": span(left.rest_max_degree.nlargest(1), exact=True)}


def _family(family: str, runs: pd.DataFrame) -> Row:
    left = runs[runs.answer != "yes"]
    return {"family": f"`{family}`", "graphs": len(runs), "∂Γ": span(runs.k, exact=True),
            "decided": len(runs) - len(left), "median ℓ of the others": number(left.ell.median()),
            "their d": span(left.d, exact=True)}


def _structure(runs: pd.DataFrame) -> list[Row]:
    rows = []
    for name, own in by_algorithm(runs):
        for preset, each in own.groupby("preset"):
            pairs = paired(each[each.structure == "degenerate"], each[each.structure == "reduce"])
            reduced = pairs.stage_b == "reduction"
            gained = reduced & (pairs.stage == "unsolved")
            rows.append({"algorithm": name, "preset": f"`{preset}`",
                         "by the reduction": reduced.sum(),
                         "of those, unsolved without it": gained.sum(),
                         **summary(pairs[~reduced], "`degenerate`", "`reduce`",
                                   "by the lists or the screen")})
    # The deterministic rows have all the columns, and so give their order.
    return [{heading: row.get(heading) for heading in rows[-1]} for row in rows]
