"""Writes the package's __init__.pyi, with the options of the catalog's table as keywords.

Usage: write_stub.py FOLDER_OF_THE_BUILT_MODULE OUTPUT
"""
import importlib
import sys
from pathlib import Path

HEAD = """from collections.abc import Iterable
from typing import Any, Literal

from ._census import Counts as Counts, count as count, pick as pick
from ._core import InputError as InputError
from ._draw import Drawing as Drawing, draw as draw
from ._graph import Graph as Graph, generate as generate
from ._greedy import Overview as Overview
from ._result import Result as Result
from ._sweep import report as report, sweep as sweep
from ._tasks import check_proof as check_proof, replay as replay
from ._values import AnyPath

__version__: str
"""

# Where Python's value is not the table's.
TYPES = {"proof": "AnyPath", "trials": "int | float", "columns": "str | Iterable[str | int]"}


def signature(name: str, options: list[tuple[str, str, list[str], str]]) -> str:
    types = {key: f"Literal{choices}" if choices else TYPES.get(key, kind)
             for key, kind, choices, _ in options}
    if "structure" in types:
        types["bicliques"] = "Iterable[tuple[Iterable[Any], Iterable[Any]]]"
    if name == "load_graph":
        leading, result = ["path: AnyPath"], "Graph"
    elif name == "greedy":
        leading, result = ["graph: Any"], "Overview"
    elif name == "decompose":
        leading, result = ["graph: Any", f"k: {types.pop('k')}"], "Result"
    else:
        leading, result = ["graph: Any", f"problem: {types.pop('problem')} = ..."], "Result"
    parameters = [*leading, "*", *(f"{key}: {kind} | None = ..." for key, kind in types.items())]
    return f"\ndef {name}(\n" + "".join(f"    {each},\n" for each in parameters) + \
        f") -> {result}: ...\n"


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    table = importlib.import_module("_core").options()
    Path(sys.argv[2]).write_text(HEAD + "".join(signature(*item) for item in table.items()))
