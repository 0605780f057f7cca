"""Runs on one graph, and the checks of their results."""
import json
import math
import os
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeVar

from . import _core
from ._core import InputError
from ._graph import Graph, naming_nodes, numbering
from ._result import Result
from ._values import AnyPath, path_bytes, to_json, warn

R = TypeVar("R", bound=Result)


def solve(graph: Any, problem: str = "grundy", **options: Any) -> Result:
    """Finds the Grundy, partial Grundy or connected Grundy number, or with `k` decides whether it
    is at least k. `bicliques` are as `decompose` gives them. After Ctrl-C, the KeyboardInterrupt
    has the bounds so far as its `result`."""
    return _run("solve", graph, problem, options)


def rate(graph: Any, problem: str = "grundy", **options: Any) -> Result:
    """Counts the successes in `trials` of the paper's random trials for `k`. The result's record
    has `successes`, `rate`, `rate_low` and `rate_high`."""
    return _run("rate", graph, problem, options)


def estimate(graph: Any, problem: str = "grundy", **options: Any) -> Result:
    """Estimates the success rate of a random trial for `k`, however small, and projects running
    times. The result's `estimates` has these figures, which are no measurements."""
    return _run("estimate", graph, problem, options)


def decompose(graph: Any, k: int, **options: Any) -> Result:
    """The paper's degree reduction: an order with k last-fit colours, or `bicliques`."""
    return _run("decompose", graph, options.pop("problem", "partial"), {"k": k, **options})


def replay(graph: Any, order: Iterable[Any], problem: str = "grundy") -> int:
    """The number of colours that first-fit ("grundy") or last-fit ("partial") uses on an order of
    all nodes. For "connected" it is first-fit, and an order that is not connected is refused."""
    converted = Graph(graph)
    vertices = numbering(converted)(order)
    return naming_nodes(converted, lambda core: core.replay(vertices, str(problem)))


def check_proof(graph: Any, proof: AnyPath, problem: str = "grundy") -> int:
    """The upper bound that the file of `solve(graph, proof=...)` proves. Raises InputError where
    the proof does not hold on this graph, with its nodes in this order."""
    return Graph(graph)._core.check_proof(path_bytes(proof), str(problem))


# Reading options takes as long as solving a small graph, and loops over graphs repeat them.
_request = lru_cache(maxsize=64)(_core.request)


@lru_cache(maxsize=None)
def _default_request(task: str, problem: str) -> _core.Request:
    return _core.request(to_json({"task": task, "problem": problem}))


def _run(task: str, graph: Any, problem: str, options: dict[str, Any]) -> Result:
    bicliques, proof = options.pop("bicliques", None), options.pop("proof", None)
    asked = given_options(options)
    if "task" in asked:
        raise InputError("task: the function names the task")
    if bicliques is not None and asked.setdefault("structure", "given") != "given":
        raise InputError("bicliques go with structure 'given'")
    path = b""
    if proof is not None:
        asked["proof"], path = True, _proof_path(proof)
    request = (_request(to_json({"task": task, "problem": problem, **asked})) if asked
               else _default_request(task, str(problem)))

    converted = Graph(graph)
    core = converted._core
    if bicliques is not None:
        sides = _sides(converted, bicliques)
        core = naming_nodes(converted, lambda each: each.with_bicliques(sides))
    return result_of(Result, converted, core, request, path)


def given_options(options: dict[str, Any]) -> dict[str, Any]:
    return {key: _finite(options[key]) for key in options if options[key] is not None}


def result_of(kind: type[R], graph: Graph, core: _core.Graph, request: _core.Request,
              proof: bytes) -> R:
    try:
        lower, upper, order, record, warnings = core.run(request, proof)
    except BaseException as stop:
        if findings := vars(stop).pop("_findings", None):
            result = vars(stop)["result"] = kind(graph, *findings[:-1])
            # Python 3.11 and later show notes under the traceback.
            vars(stop).setdefault("__notes__", []).append(
                f"So far: {result._summary()}. This exception has that as its `result`; at a "
                "prompt or in a notebook, take sys.last_value.result.")
        raise
    if warnings:
        warn(_with_nodes(graph, message) for message in warnings)
    return kind(graph, lower, upper, order, record)


def _with_nodes(graph: Graph, message: str) -> str:
    """The library lists vertices by their numbers, as in ["0","7"]."""
    def names(listed: re.Match[str]) -> str:
        return str([graph._nodes[int(v)] for v in json.loads(listed[0])])

    return re.sub(r'(?<= )\["\d+"(,"\d+")*\](?= )', names, message)


def _finite(value: Any) -> Any:
    """JSON has no infinity and no NaN. As text they get the option's own message."""
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _sides(graph: Graph, bicliques: Iterable[Any]) -> list[tuple[list[int], list[int]]]:
    vertices = numbering(graph)
    sides: list[tuple[list[int], list[int]]] = []
    try:
        for each in bicliques:
            left, right = (each["left"], each["right"]) if isinstance(each, dict) else each
            sides.append((vertices(left), vertices(right)))
    except (KeyError, TypeError, ValueError) as error:
        cause = error if isinstance(error, InputError) else "expected two lists of nodes"
        raise InputError(f"bicliques[{len(sides)}]: {cause}") from None
    return sides


def _proof_path(proof: Any) -> bytes:
    if not isinstance(proof, (str, bytes, os.PathLike)) or proof == "-":
        raise InputError(f"proof: expected a file name, not {proof!r}")
    path = path_bytes(proof)
    if os.path.isfile(path) and os.access(path, os.R_OK):
        with open(path, "rb") as file:
            if not b"grundy-proof".startswith(file.read(12)):
                raise InputError(
                    f"proof: {os.fsdecode(path)} holds no proof, so it is not overwritten")
    return path
