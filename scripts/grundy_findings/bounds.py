"""Question 3: success rates against their proved bounds."""
import pandas as pd

from grundy_report.costs import PROJECTED

from .markdown import Numbers, Row, power, span
from .study import PRESETS, Study, named, one, pick, planted

_TRIALS = (("grundy", "randomized"), ("partial", "randomized"), ("partial", "hybrid"))
_HOSTS = {0: "alone", 3: "degree 3", 5: "degree 5"}


def numbers(study: Study) -> Numbers:
    cells = pick(study.cells("witness", "witness-costs"), basis=PROJECTED)
    loose = pick(cells, preset="paper", k=8)
    loose = loose[loose.graphs != planted("grundy", 8, 0)]
    return {"bounds": [_row(cells, *trial, preset) for trial in _TRIALS for preset in PRESETS],
            "bounds-gap": span(loose.bound - loose.work)}


def _row(cells: pd.DataFrame, problem: str, algorithm: str, preset: str) -> Row:
    own = pick(cells, problem=problem, algorithm=algorithm, preset=preset)
    hosts = {name: one(own, graphs=planted(problem, 8, degree)) for degree, name in _HOSTS.items()}
    return {"algorithm": named(problem, algorithm), "preset": f"`{preset}`",
            "bound, alone": power(-hosts["alone"].bound),
            **{f"{name} †": power(cell.bound - cell.work) for name, cell in hosts.items()}}
