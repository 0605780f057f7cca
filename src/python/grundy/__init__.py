"""A graph's Grundy, partial and connected Grundy numbers: how badly can greedy colouring go?

    found = grundy.solve(networkx.karate_club_graph())
    found.lower, found.upper, found.order, found.witness
    print(grundy.greedy(networkx.karate_club_graph()))

A graph is one of NetworkX, igraph or Sage, a matrix, a list or array of edges, a file's path, a
graph6 string, or a grundy.Graph. docs/python.md is the manual.
"""
from . import _core
from ._census import Counts, count, pick
from ._core import InputError
from ._draw import Drawing, draw
from ._graph import Graph, generate, load_graph
from ._greedy import Overview, greedy
from ._result import Result
from ._sweep import report, sweep
from ._tasks import check_proof, decompose, estimate, rate, replay, solve

__version__ = _core.version
__all__ = ["Counts", "Drawing", "Graph", "InputError", "Overview", "Result", "check_proof", "count",
           "decompose", "draw", "estimate", "generate", "greedy", "load_graph", "pick", "rate",
           "replay", "report", "solve", "sweep"]

for _name, _options in _core.options().items():
    globals()[_name].__doc__ = (globals()[_name].__doc__ or "") + "\n\n    Options:" + "".join(
        f"\n    {key}: {' | '.join(choices) or kind}\n        {text}"
        for key, kind, choices, text in _options)
