"""What ran, where, and what failed."""
from collections.abc import Iterable

import pandas as pd

from .. import text
from ..parts import GRAPH, PROBLEM, TASK, VARIANT, Column, K, Section, Table, time_limits
from ..study import Study
from .data import groups

_FAILURES = {"error": "ended in an error", "out-of-memory": "ran out of memory",
             "timeout": "reached the time limit", "interrupted": "got interrupted"}
_SETTING = ("version", "commit", "compiler", "cpu", "instruction_set", "cores")


def section(study: Study, runs: pd.DataFrame) -> Section:
    result = Section("Runs")
    tasks = text.listing(f"{len(part):,} {task}" for task, part in groups(runs, "task"))
    graphs, distinct = runs.graph_id.nunique(), runs.graph_hash.nunique()
    result.findings.append(
        f"{text.count(len(runs), 'run')} ({tasks}) on {text.count(graphs, 'graph')}"
        + (f" ({distinct:,} distinct)" if distinct < graphs else "")
        + f" took {text.number(runs.seconds.sum())} s in all.")
    result.cautions += _disputes(runs, study.contradictions)
    result.cautions += [
        f"{sweep.name} is unfinished: {sweep.stored:,} of {sweep.stored + sweep.missing:,} planned "
        "runs have a record." for sweep in study.sweeps if sweep.missing]
    result.cautions += map(text.sentence, study.cautions)
    for status, what in _FAILURES.items():
        failed = runs[runs.status == status]
        if len(failed):
            who = text.listing((f"{len(part):,} of {name}"
                                for name, part in groups(failed, "method")), 12)
            words = f"{text.count(len(failed), 'run')} {what}: {who}."
            if status == "error":
                result.cautions.append(
                    f"{words} An error never counts as solved. The first: {failed.error.iloc[0]}")
            else:
                result.alerts.append(words)
    result.tables += [_variants(runs), _setting(study, runs), _statuses(runs)]
    failed = runs[runs.status != "ok"].sort_values("status", kind="stable")
    if len(failed):
        result.tables.append(Table(
            "failures", "Runs that did not finish",
            "Bounds that they had proved still count for the true answers.", failed,
            [Column("status", "status", str), GRAPH, TASK, PROBLEM, VARIANT, K,
             Column("repeat", "repeat"), Column("seconds", "seconds", text.number),
             Column("error", "error", str)]))
    return result


def _disputes(runs: pd.DataFrame, details: list[str]) -> list[str]:
    disputed = runs[runs.truth == "disputed"].drop_duplicates(["graph_hash", "problem"])
    if disputed.empty and not details:
        return []
    cases = text.listing(
        f"{run.graph} ({run.problem}: at least {run.best_lower:.0f}, at most {run.best_upper:.0f})"
        for run in disputed.itertuples()) or "graphs that this report leaves out"
    return [f"Records contradict each other on {cases}. This is a bug or a damaged record: do not "
            "use these results until it is explained. Those graphs are left out of the comparisons "
            "of solvers.", *map(text.sentence, details[:3])]


def _distinct(values: Iterable[object]) -> str:
    return text.listing(sorted({str(value) for value in values if value}))


def _variants(runs: pd.DataFrame) -> Table:
    frame = pd.DataFrame([
        {"task": task, "problem": problem, "variant": variant, "algorithm": part.algorithm.iloc[0],
         "options": part.options.iloc[0], "labels": _distinct(part.label.unique()),
         "threads": part.threads.iloc[0], "time_limit": time_limits(part).max()}
        for (task, problem, variant), part in groups(runs, "task", "problem", "variant")])
    return Table("variants", "Variants", "What each name stands for, and its highest time limit.",
                 frame, [TASK, PROBLEM, VARIANT,
                         *(Column(key, key, str) for key in ("algorithm", "options", "labels")),
                         Column("threads", "threads"),
                         Column("time_limit", "limit, s", text.number)])


def _setting(study: Study, runs: pd.DataFrame) -> Table:
    rows = []
    keys = ("sweep_index", "version", "commit", "cpu")
    for (index, version, commit, cpu), part in groups(runs, *keys):
        sweep = study.sweeps[index]
        starts = [start for manifest in sweep.manifests for start in manifest.get("starts", [])
                  if start.get("commit") == commit]
        rows.append({
            "sweep": sweep.name, "records": len(part), "version": version, "commit": commit,
            "compiler": _distinct(start.get("compiler") for start in starts), "cpu": cpu,
            "instruction_set": _distinct(part.instruction_set.unique()),
            "cores": _distinct(start.get("cores") for start in starts
                               if start.get("cpu") == cpu and not start.get("slurm"))})
    return Table("setting", "Program and machine",
                 "From the records. The compiler is the manifest's for that commit, and so are the "
                 "cores, unless Slurm ran the sweep.", pd.DataFrame(rows),
                 [Column("sweep", "sweep", str), Column("records", "records"),
                  *(Column(key, key.replace("_", " "), str) for key in _SETTING)])


def _statuses(runs: pd.DataFrame) -> Table:
    statuses = ["ok", *_FAILURES]
    frame = pd.DataFrame([
        {"task": task, "problem": problem, "variant": variant, "runs": len(part),
         **{status: (part.status == status).sum() for status in statuses},
         "seconds": part.seconds.sum(), "peak_memory_mb": part.peak_memory_mb.max()}
        for (task, problem, variant), part in groups(runs, "task", "problem", "variant")])
    return Table("runs", "Runs by status", "Seconds are summed over all runs.", frame, [
        TASK, PROBLEM, VARIANT, Column("runs", "runs"),
        *(Column(status, status.replace("-", " ")) for status in statuses),
        Column("seconds", "seconds", text.number), Column("peak_memory_mb", "peak MB")])
