"""Question 1: the success rates against the proved bounds."""
import numpy as np
import pandas as pd

from .markdown import Row, Tables, number, power, span
from .study import Study, by_algorithm, own_problem


def tables(study: Study) -> Tables:
    runs = own_problem(study.runs["1-rates"])
    alone = runs["instance.generator"].str.startswith("minimal")
    return {"rates-alone": _alone(runs[alone]), "rates-in-hosts": _in_hosts(runs[~alone]),
            "rates-by-structure": _by_structure(study.runs["1-bicliques"])}


def _alone(runs: pd.DataFrame) -> list[Row]:
    rows = []
    for name, own in by_algorithm(runs):
        for k, presets in own.groupby("k"):
            row: Row = {"algorithm": name, "k": k}
            for run in presets.sort_values("preset").itertuples():
                rate, below = (run.rate, "") if run.successes else (run.rate_high, "< ")
                row[f"`{run.preset}`: successes"] = int(run.successes)
                row[f"`{run.preset}`: rate"] = below + number(rate)
                row[f"`{run.preset}`: over the bound"] = below + power(
                    np.log10(rate) - run.bound_log10)
            rows.append(row)
    return rows


def _median_rate(runs: pd.DataFrame) -> str:
    """A run without a success has only an upper end, and so has a median that rests on one."""
    least = runs.rate.median()
    most = runs.rate.where(runs.successes > 0, runs.rate_high).median()
    return number(least) if least == most else f"< {number(most)}"


def _in_hosts(runs: pd.DataFrame) -> list[Row]:
    rows: list[Row] = []
    for name, own in by_algorithm(runs):
        for preset, hosts in own.groupby("preset"):
            degrees = hosts["instance.arguments"].str.get("degree")
            rows.append({"algorithm": name, "preset": f"`{preset}`", **{
                f"degree {degree}": _median_rate(each) for degree, each in hosts.groupby(degrees)},
                "largest bound": power(hosts.bound_log10.max())})
    return rows


def _by_structure(runs: pd.DataFrame) -> list[Row]:
    runs = runs[(runs.task == "rate") & (runs.truth == "yes")]
    asked = runs["instance.arguments"].str
    return [{"ℓ": ell, "d": span(each.d, exact=True), "yes-instances": len(each),
             "median rate": _median_rate(each), "least to largest": span(each.rate),
             "median bound": power(each.bound_log10.median())}
            for (ell, _), each in runs.groupby([asked.get("ell"), asked.get("d")])]
