"""The Grundy and partial Grundy numbers of a graph: how badly can greedy colouring go?

    found = grundy.solve(networkx.karate_club_graph())
    found.lower, found.upper, found.order

A graph is one of NetworkX, igraph or Sage, a matrix, a list or array of edges, a file's path, or a
grundy.Graph. docs/python.md is the manual.
"""
from . import _core
from ._core import InputError
from ._graph import Graph, generate, load_graph
from ._result import Result
from ._sweep import report, sweep
from ._tasks import check_proof, decompose, estimate, rate, replay, solve

__version__ = _core.version
__all__ = ["Graph", "InputError", "Result", "check_proof", "decompose", "estimate", "generate",
           "load_graph", "rate", "replay", "report", "solve", "sweep"]

for _name, _options in _core.options().items():
    globals()[_name].__doc__ = (globals()[_name].__doc__ or "") + "\n\n    Options:" + "".join(
        f"\n    {key}: {' | '.join(choices) or kind}\n        {text}"
        for key, kind, choices, text in _options)
