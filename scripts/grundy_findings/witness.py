"""Question 1: the cost of finding a witness."""
from itertools import product

import numpy as np
import pandas as pd

from grundy_report.costs import MEASURED, PROJECTED
from grundy_report.times import TINY

from .markdown import Numbers, Row, at_least, power, share
from .study import PRESETS, Study, named, one, pick, planted

_ALGORITHMS = {"grundy": ("randomized", "deterministic", "one-pass"),
               "partial": ("randomized", "hybrid", "deterministic")}
_KS = range(3, 9)


def numbers(study: Study) -> Numbers:
    cells = study.cells("witness", "witness-costs")
    runs = study.reports["witness"].runs
    solves = pick(runs, task="solve")
    slow = pick(solves, problem="partial", algorithm="deterministic", preset="paper",
                graphs=planted("partial", 5, 3))
    result: Numbers = {
        "witness": [_row(cells, problem, algorithm) for problem, algorithms in _ALGORITHMS.items()
                    for algorithm in algorithms],
        "witness-solver": share((solver := pick(solves, algorithm="auto")).solved
                                & (solver.seconds < TINY)),
        "witness-hybrid-colorings": power(one(
            cells, problem="partial", algorithm="hybrid", preset="paper", basis="counted",
            graphs=planted("partial", 5, 3)).work),
        "witness-universal-colorings": at_least(slow.colorings.min())}
    for problem in _ALGORITHMS:
        result[f"witness-order-{problem}"] = _reach(_curve(cells, problem, "random-order", ""))
    for problem, algorithm, degree in [("partial", "deterministic", 3), *product(
            ["grundy"], ["deterministic", "one-pass"], [3, 5])]:
        result[f"witness-{problem}-{algorithm}-{degree}"] = share(pick(
            solves, problem=problem, algorithm=algorithm, preset="tuned",
            graphs=planted(problem, 8, degree)).solved)
    return result


def _curve(cells: pd.DataFrame, problem: str, algorithm: str, preset: str) -> pd.DataFrame:
    own = pick(cells, problem=problem, algorithm=algorithm, preset=preset)
    return own[own.graphs.isin([planted(problem, k, 3) for k in _KS])]


def _reach(curve: pd.DataFrame) -> int:
    """The largest k up to which most graphs were solved at every k."""
    unsolved = curve.k[(curve.basis == MEASURED) & np.isinf(curve.seconds)]
    return int(unsolved.min()) - 1 if len(unsolved) else _KS[-1]


def _row(cells: pd.DataFrame, problem: str, algorithm: str) -> Row:
    curves = {preset: _curve(cells, problem, algorithm, preset) for preset in PRESETS}
    return {"algorithm": named(problem, algorithm),
            **{f"largest k, `{preset}`": _reach(curve) for preset, curve in curves.items()},
            **{f"seconds at k = 8, `{preset}`": seconds(one(curve, k=_KS[-1], drawn=True))
               for preset, curve in curves.items()}}


def seconds(cell: pd.Series) -> str:
    if np.isinf(cell.seconds):
        return "unsolved"
    if cell.basis == PROJECTED:
        return f"{power(cell.seconds)} †"
    return f"under {TINY}" if cell.seconds < np.log10(TINY) else power(cell.seconds)
