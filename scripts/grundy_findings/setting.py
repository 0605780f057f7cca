"""What ran, and where."""
import pandas as pd

from .markdown import Tables, number, span
from .study import NAMES, Study


def tables(study: Study) -> Tables:
    every = pd.concat([runs[["seconds", "cpu_seconds"]] for runs in study.runs.values()])
    long = every[every.seconds >= 0.1]
    # Runs of A1 that timed out on one question did the same work for the same time.
    runs = study.runs["2-derandomization"]
    alike = runs[(runs.name == NAMES["partial", "randomized"]) & (runs.status == "timeout")]
    speed = alike.trials / alike.groupby("graph_id").trials.transform("median")
    starts = pd.DataFrame(study.starts)
    build = {heading: ", ".join(sorted(map(str, set(starts[key])))) for heading, key in (
        ("commit", "commit"), ("compiler", "compiler"), ("processor", "cpu"),
        ("instructions", "instruction_set"), ("runs at a time", "jobs"))}
    return {
        "machine": [{**build, "runs of 0.1 s or more": len(long),
                     "of those, under 90% of a core": (long.cpu_seconds < 0.9 * long.seconds).sum(),
                     "speed of equal runs": span(speed.quantile([0.05, 0.95])),
                     "minutes in all runs": number(every.seconds.sum() / 60)}],
        "sweeps": [{"sweep": f"`{name}`", "graphs": runs.graph_hash.nunique(),
                    "vertices": span(runs.n, exact=True), "runs": len(runs),
                    "limit, s": span(runs.time_limit)} for name, runs in study.runs.items()]}
