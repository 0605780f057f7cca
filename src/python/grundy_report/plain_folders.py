"""A fallback for callers of the first release, which needed no program. Runs are grouped by their
own fields, and only the first two releases' problems and algorithms are known. It does not grow
with the program."""
import json
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from .study import ReportError, Row, Study, Sweep, flat, parse_object, read_manifest

_PROBLEMS = [{"name": "grundy", "title": "Grundy", "at_most": "partial"},
             {"name": "partial", "title": "partial Grundy"}]
_DERANDOMIZES = {"randomized": [], "hybrid": ["randomized"], "one-pass": ["randomized"],
                 "deterministic": ["randomized", "hybrid"]}
_ORIGINS = {**dict.fromkeys(_DERANDOMIZES, "paper"),
            **dict.fromkeys(["auto", "exact", "sat", "local-search", "external"], "solver")}
_OPTIONS = ["preset", "without", "structure", "asked_i", "asked_j", "screen", "proof", "renumber",
            "command", "graph_format", "parameters", "env"]
# These tell runs apart only where they differ on one question.
_CIRCUMSTANCES = ["sweep", "asked_trials", "time_limit", "memory_mb"]


def read_plain_folders(folders: Sequence[Path],
                       merged: Callable[[Path], list[Row]] | None) -> Study:
    """`merged` gives a folder's records, where an older program can."""
    study = Study([], _PROBLEMS, [], [])
    paths = [folder.resolve() for folder in folders]
    alike = len({path.name for path in paths}) < len(paths)
    for index, (folder, path) in enumerate(zip(folders, paths)):
        name = os.path.relpath(path, os.path.commonpath(paths)) if alike else path.name
        manifest, rows = read_manifest(folder), (merged or _stored)(folder)
        stored = sum(row.get("pieces_summed", 1) for row in rows)
        study.sweeps.append(
            Sweep(name, [manifest], stored, max(0, manifest.get("planned", 0) - stored)))
        copies: dict[Any, dict[Any, int]] = {}
        for row in rows:
            same = copies.setdefault(row.get("graph_hash", row.get("graph")), {})
            copy = same.setdefault((row.get("graph"), row.get("instance.seed")), len(same))
            study.rows.append({**row, "sweep": name, "sweep_index": index, "chosen": True,
                               "graph_copy": copy, "solved": _solved(row)})
    if study.rows:
        _add_families(study.rows)
        _add_variants(study)
    if any("config" in sweep.manifests[0] for sweep in study.sweeps):
        study.cautions.append(
            "no grundy program of this version read the records, so they were grouped without "
            "their config, and not checked for mixed machines, unequal limits or starved runs")
    return study


def _stored(folder: Path) -> list[Row]:
    path = folder / "records.jsonl"
    advice = "only the grundy program can merge them: build it, or name it with --program"
    for other in sorted(folder.rglob("*.jsonl")):
        if other != path:
            raise ReportError(f"{other} holds further records, and {advice}")
    if not path.exists():
        return []
    with path.open("rb") as lines:
        # A line without its end is still being written.
        rows = [flat(parse_object(line, f"{path}, line {number}"))
                for number, line in enumerate(lines, 1) if line.endswith(b"\n") and line.strip()]
    ids = [row["id"] for row in rows if "id" in row]
    if len(set(ids)) < len(ids):
        raise ReportError(f"{path} has several records of one run, and {advice}")
    return rows


def _solved(row: Row) -> bool | None:
    if row.get("task") != "solve" or ("k" not in row and row.get("algorithm") == "external"):
        return None
    settled = (row.get("answer") in ("yes", "no") if "k" in row else
               row["reached"] is not None and row["reached"] == row.get("upper"))
    in_time = all(row.get(used, 0) <= row[limit] for used, limit in
                  (("seconds", "time_limit"), ("cpu_seconds", "cpu_limit")) if limit in row)
    return row.get("status") == "ok" and settled and in_time


def _add_families(rows: list[Row]) -> None:
    """An argument that is one multiple of n in all graphs is a part of their size."""
    for generator in {row["instance.generator"] for row in rows if "instance.generator" in row}:
        own = [row for row in rows if row.get("instance.generator") == generator]
        arguments = pd.DataFrame([row.get("instance.arguments", {}) for row in own])
        keys = [key for key in arguments if arguments[key].nunique() > 1
                and (arguments[key] / arguments.get("n", 1)).nunique() > 1]
        for row in own:
            row["family"] = " ".join(
                [generator, *(f"{key}={row['instance.arguments'].get(key)}" for key in keys)])


def _words(key: str, value: Any) -> str:
    if value is None or isinstance(value, str):
        return f"without {value}" if key == "without" and value else value or ""
    if isinstance(value, bool):
        return key if value else f"no {key}"
    return f"{key.removeprefix('asked_')} = {json.dumps(value)}"


def _add_variants(study: Study) -> None:
    method = ["task", "problem", "label", "algorithm", *_OPTIONS]
    fields = pd.DataFrame({key: [_words(key, row.get(key)) for row in study.rows]
                           for key in (*method, *_CIRCUMSTANCES, "graph_hash", "k", "threads")})
    fields.loc[fields.task == "rate", _CIRCUMSTANCES[1:]] = ""
    for key in _CIRCUMSTANCES:
        differs = fields.groupby([*method, "graph_hash", "k"])[key].transform("nunique") > 1
        fields.loc[~differs.groupby(fields.groupby(method).ngroup()).transform("any"), key] = ""
        method.append(key)
    for row, index in zip(study.rows, fields.groupby([*method, "threads"], sort=False).ngroup()):
        row["variant_index"] = index
    variants = fields.drop_duplicates([*method, "threads"])
    stems = variants.label.where(variants.label != "", variants.algorithm)
    named = variants.groupby(["task", "problem", stems]).transform("nunique") > 1
    named["preset"] |= variants.label == ""

    def name(index: int, keys: list[str]) -> str:
        details = ", ".join(filter(None, variants.loc[index, keys][named.loc[index, keys]]))
        return f"{stems[index]} ({details})" if details else str(stems[index] or "unknown")

    for index, own in variants.iterrows():
        settings = {key: own[key] for key in _OPTIONS if own[key]}
        study.variants.append({
            "variant": name(index, [*method[4:], "threads"]), "method": name(index, method[4:]),
            "label": own.label, "apart": own.sweep, "color": "", "settings": settings,
            "options": ", ".join(settings.values()),
            "setting": ", ".join(words for key, words in settings.items() if key != "preset"),
            "takes": [*settings, "without"], "derandomizes": _DERANDOMIZES.get(own.algorithm, []),
            "origin": _ORIGINS.get(own.algorithm, "")})
