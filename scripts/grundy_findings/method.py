"""What ran and where, and how well projections agree with measurements."""
import pandas as pd

from grundy_report.times import TINY

from .markdown import Numbers, number, power, share
from .study import Study, pick


def numbers(study: Study) -> Numbers:
    runs = pd.concat(study.runs.values(), ignore_index=True)
    agreement = pd.concat(report.tables["projections"].frame for report in study.reports.values()
                          if "projections" in report.tables)
    searches = pick(runs, task="solve", algorithm="deterministic", solved=True, early=False,
                    exhaustive=False)
    estimates = runs[(runs.task == "estimate") & (runs.k >= 7)]
    long = runs[runs.seconds >= 0.1]
    starts = pd.DataFrame(study.starts)
    return {
        "agreement": [
            {"quantity": quantity, "questions": own.questions.sum(),
             "within a factor of 2": own.within_2.sum(),
             "estimate ÷ measurement":
                 f"{power(own.least_log10.min())} to {power(own.greatest_log10.max())}"}
            for quantity, own in agreement.groupby("quantity")],
        "runs": len(runs),
        "estimates": estimates[["rate_log10", "projected_seconds_log10"]].notna().any(axis=1).sum(),
        "searches": ((searches.seconds >= TINY) & (searches.n >= 200)).sum(),
        "starved": share(long.cpu_seconds < 0.9 * long.seconds),
        "minutes": number(runs.seconds.sum() / 60),
        "commits": ", ".join(sorted({commit[:7] for commit in starts.commit})),
        "machine": ", ".join(sorted({f"{start.cpu} with {start.instruction_set}, {start.compiler}"
                                     for start in starts.itertuples()}))}
