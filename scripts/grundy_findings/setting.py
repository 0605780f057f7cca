"""What ran, and where."""
import pandas as pd

from .markdown import Tables, number, span
from .study import Study


def tables(study: Study) -> Tables:
    every = pd.concat([runs[["seconds", "cpu_seconds"]] for runs in study.runs.values()])
    long = every[every.seconds >= 0.1]
    starts = pd.DataFrame(study.starts)
    build = {heading: ", ".join(sorted(map(str, set(starts[key])))) for heading, key in (
        ("commit", "commit"), ("compiler", "compiler"), ("processor", "cpu"),
        ("instructions", "instruction_set"), ("runs at a time", "jobs"))}
    return {
        "machine": [{**build, "runs of 0.1 s or more": len(long), "of those, under 90% of a core":
                     (long.cpu_seconds < 0.9 * long.seconds).sum(),
                     "minutes in all runs": number(every.seconds.sum() / 60)}],
        "sweeps": [{"sweep": f"`{name}`", "graphs": runs.graph_hash.nunique(),
                    "vertices": span(runs.n, exact=True), "runs": len(runs),
                    "limit, s": span(runs.time_limit)} for name, runs in study.runs.items()]}
