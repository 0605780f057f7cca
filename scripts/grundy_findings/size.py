"""Question 4: time against n."""
import pandas as pd

from .certainty import TRIALS
from .markdown import Numbers, Row, power
from .study import PRESETS, Study, named, one, pick
from .witness import seconds

_SEARCHES = (("grundy", "deterministic"), ("partial", "deterministic"), ("grundy", "one-pass"))


def numbers(study: Study) -> Numbers:
    report = study.reports["size"]
    cells = pick(study.cells("size", "rule-out-costs"), drawn=True)
    variants = report.runs.groupby("variant", observed=True).algorithm.first()
    fits = pick(report.tables["growth"].frame, task="solve").join(variants, on="variant")
    result: Numbers = {"size": [_row(cells, fits, *search) for search in _SEARCHES]}
    for problem in TRIALS:
        for preset in PRESETS:
            own = pick(cells, problem=problem, algorithm="deterministic", preset=preset)
            ends = own.sort_values("n").iloc[[0, -1]]
            result[f"size-{problem}-{preset}"] = " to ".join(map(power, ends.work))
    return result


def _row(cells: pd.DataFrame, fits: pd.DataFrame, problem: str, algorithm: str) -> Row:
    fit = one(fits, problem=problem, algorithm=algorithm)
    own = pick(cells, problem=problem, algorithm=algorithm, preset="tuned")
    return {"algorithm": named(problem, algorithm),
            "n in the fit": f"{fit.least_n:,.0f} to {fit.greatest_n:,.0f}",
            "exponent (95%)": f"{fit.exponent:.1f} ({fit.exponent_low:.1f} to "
                              f"{fit.exponent_high:.1f})",
            "seconds at n = 100,000": seconds(own.loc[own.n.idxmax()])}
