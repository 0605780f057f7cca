"""What a report is made from: records as flat rows, and what the program says they are runs of."""
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

SCHEMA = 1

Row = dict[str, Any]


class ReportError(Exception):
    """The input is at fault. The message names the place and the cause."""


@dataclass(frozen=True)
class Sweep:
    """One folder, or the folders of its shards."""
    name: str
    manifests: list[Row]
    stored: int
    missing: int


@dataclass
class Study:
    sweeps: list[Sweep]
    problems: list[Row]
    variants: list[Row]
    rows: list[Row]  # each with its `sweep_index`, its `variant_index`, and whether it is `chosen`
    cautions: list[str] = field(default_factory=list)
    contradictions: list[str] = field(default_factory=list)


def read_manifest(folder: Path) -> Row:
    if not folder.is_dir():
        raise ReportError(f"{folder}: no such folder")
    path = folder / "manifest.json"
    if not path.is_file():
        raise ReportError(f"{folder}: no manifest.json here; give a folder that `grundy run` wrote")
    return parse_object(path.read_bytes(), str(path))


def parse_object(text: bytes, place: str) -> Row:
    try:
        value = json.loads(text)
    except ValueError as error:
        raise ReportError(f"{place}: not JSON ({error})") from None
    if not isinstance(value, dict):
        raise ReportError(f"{place}: not a JSON object")
    if value.get("schema", SCHEMA) != SCHEMA:
        raise ReportError(f"{place}: has schema {value['schema']}, and this version reads {SCHEMA}")
    return value


def flat(record: Row) -> Row:
    """Drops the certificates, and spells a nested field as `phases.trials`."""
    for bulky in ("order", "witness", "homomorphism", "bicliques"):
        record.pop(bulky, None)
    record["reached"] = record.pop("this_attempt", record).get("lower")
    for nested in ("phases", "families", "instance", "metrics"):
        for key, value in record.pop(nested, {}).items():
            record[f"{nested}.{key}"] = value
    if "instance.generator" in record and "instance.derive" in record:
        record["instance.generator"] += " " + record["instance.derive"]  # a family of its own
    if record.get("task") == "decompose":
        record.update(problem="partial", algorithm="reduction")
    if "method" in record:  # here that word is for a variant on any number of threads
        record["estimated_by"] = record.pop("method")
    if "seed" in record:
        record["seed"] = str(record["seed"])  # a float would merge 64-bit seeds
    return record
