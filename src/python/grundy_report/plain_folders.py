"""Stands in for the program, where there is none and each folder is one plain records.jsonl. It
follows src/grundy/sweep/design for records without a config, and a test holds the two together."""
import json
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from .study import ReportError, Row, Study, Sweep, flat, parse_object, read_manifest
from .text import count

_OPTIONS = ("algorithm", "preset", "structure", "asked_i", "asked_j", "screen", "command",
            "graph_format", "parameters", "env")
_LIMITS = ("asked_trials", "time_limit", "memory_mb")
_NO_OPTIONS = {"task", "problem", "k", "seed", "first_trial", "threads", "label", "trials", "i",
               "j", "exit_codes", "sources", *_OPTIONS, *_LIMITS}
_PATTERNS = {"asked_trials": "{} trials", "time_limit": "{} s", "memory_mb": "{} MB",
             "algorithm": "{}", "preset": "{}", "structure": "{}"}
_PAPER = ("randomized", "hybrid", "deterministic", "one-pass")

Settings = tuple[tuple[str, str], ...]  # each key with its words


def read_plain_folders(folders: Sequence[Path],
                       merged: Callable[[Path], list[Row]] | None) -> Study:
    """`merged` gives a folder's records, where an older program can."""
    study = Study([], [], [])
    options = dict.fromkeys(_OPTIONS)
    for index, (folder, name) in enumerate(zip(folders, _names(folders))):
        manifest, rows = read_manifest(folder), (merged or _stored)(folder)
        entries = manifest.get("config", {}).get("runs", [])
        for entry in entries if isinstance(entries, list) else [entries]:
            options.update(dict.fromkeys(key for key in entry if key not in _NO_OPTIONS))
        stored = sum(row.get("pieces_summed", 1) for row in rows)
        study.sweeps.append(
            Sweep(name, [manifest], stored, max(0, manifest.get("planned", 0) - stored)))
        _number_copies(rows)
        study.rows += [{**row, "sweep_index": index, "chosen": True} for row in rows]
    _add_families(study.rows)
    _add_variants(study, list(options))
    for row in study.rows:
        if row.get("task") == "solve" and ("k" in row or row.get("algorithm") != "external"):
            row["solved"] = _solved(row)
    if any("config" in sweep.manifests[0] for sweep in study.sweeps):
        study.cautions.append(
            "no grundy program of this version read the records, so they were grouped without "
            "their config, and not checked for mixed machines, unequal limits or starved runs")
    return study


def _names(folders: Sequence[Path]) -> list[str]:
    paths = [folder.resolve() for folder in folders]
    if len({path.name for path in paths}) == len(paths):
        return [path.name for path in paths]
    return [os.path.relpath(path, os.path.commonpath(paths)) for path in paths]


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


def _solved(row: Row) -> bool:
    settled = (row.get("answer") in ("yes", "no") if "k" in row else
               row["reached"] is not None and row["reached"] == row.get("upper"))
    in_time = all(row.get(used, 0) <= row[limit] for used, limit in
                  (("seconds", "time_limit"), ("cpu_seconds", "cpu_limit")) if limit in row)
    return row.get("status") == "ok" and settled and in_time


def _number_copies(rows: Iterable[Row]) -> None:
    known: dict[Any, dict[Any, int]] = defaultdict(dict)
    for row in rows:
        copies = known[row.get("graph_hash", row.get("graph"))]
        row["graph_copy"] = copies.setdefault(
            (row.get("graph"), row.get("instance.seed")), len(copies))


def _add_families(rows: Iterable[Row]) -> None:
    """An argument that is one multiple of n in all graphs is a part of their size."""
    generated = [row for row in rows if "instance.generator" in row]
    values, multiples = defaultdict(set), defaultdict(set)
    for row in generated:
        arguments = row.get("instance.arguments", {})
        for key, value in arguments.items():
            values[row["instance.generator"], key].add(value)
            multiples[row["instance.generator"], key].add(value / (arguments.get("n") or 1))
    for row in generated:
        generator = row["instance.generator"]
        row["family"] = " ".join([generator, *(
            f"{key}={value}" for key, value in row.get("instance.arguments", {}).items()
            if key != "n" and len(values[generator, key]) > 1 < len(multiples[generator, key]))])


def _words(key: str, value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name}={each}" for name, each in value.items())
    if isinstance(value, (bool, list)):
        return " ".join(value) if isinstance(value, list) else key if value else f"no {key}"
    word = value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
    if key in _PATTERNS:
        return _PATTERNS[key].format(word)
    return key.removeprefix("asked_") + (" " if isinstance(value, str) else " = ") + word


def _settings(row: Row, keys: Iterable[str]) -> Settings:
    return tuple((key, _words(key, row[key])) for key in keys if key in row)


def _contested(cases: Iterable[tuple[Any, Any, Any]]) -> set[Any]:
    """Of (who, where, what): those who have two different things in one place."""
    first: dict[Any, Any] = {}
    return {who for who, where, what in cases if first.setdefault((who, where), what) != what}


def _add_variants(study: Study, options: Sequence[str]) -> None:
    rows = study.rows
    bases = [(row.get("task"), row.get("problem"), row.get("label", ""), _settings(row, options))
             for row in rows]
    limits = [() if row.get("task") == "rate" else _settings(row, _LIMITS) for row in rows]
    run = ("sweep_index", "graph", "graph_hash", "k", "threads", "seed", "repeat")
    limited = _contested(zip(bases, (tuple(map(row.get, run)) for row in rows), limits))
    methods = [(*base[:3], base[3] + (own if base in limited else ()))
               for base, own in zip(bases, limits)]
    apart = _contested((method, (row.get("graph_hash"), row.get("k")), row["sweep_index"])
                       for method, row in zip(methods, rows))
    variants: dict[Any, int] = {}
    for method, row in zip(methods, rows):
        sweep = study.sweeps[row["sweep_index"]].name if method in apart else ""
        row["variant_index"] = variants.setdefault(
            (*method, sweep, row.get("threads", 1)), len(variants))

    def stem(variant: Any) -> tuple[str, str, str]:
        return variant[0], variant[1], variant[2] or dict(variant[3]).get("algorithm", "unknown")

    def named(start: str, details: list[str]) -> str:
        return f"{start} ({', '.join(details)})" if details else start

    for variant in variants:
        _, _, label, settings, sweep, threads = variant
        others = [other for other in variants if stem(other) == stem(variant)]
        details = [words for key, words in settings
                   if (key == "preset" and not label)
                   or (any((key, words) not in other[3] for other in others)
                       and not any((key, f"no {words}") in other[3] for other in others))]
        details += filter(None, [sweep])
        more = [count(threads, "thread")] if len({other[5] for other in others}) > 1 else []
        study.variants.append({
            "variant": named(stem(variant)[2], details + more), "apart": sweep, "color": "",
            "method": named(stem(variant)[2], details),
            "paper": dict(settings).get("algorithm") in _PAPER,
            "options": ", ".join(words for key, words in settings if key != "algorithm"),
            "setting": ", ".join(words for key, words in settings
                                 if key not in ("algorithm", "preset", *_LIMITS))})
