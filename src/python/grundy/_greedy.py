"""The worst case of greedy colouring beside the orders that people use."""
import json
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._core import InputError
from ._graph import Graph
from ._result import Result
from ._tasks import given_options, result_of
from ._values import AnyPath, path_bytes, to_json


class Heuristic(NamedTuple):
    colors: int
    order: list[Any]


class Overview(Result):
    """What `greedy` gives: the `Result` of the worst case, and what to compare it with. print()
    shows it as a table."""

    @cached_property
    def _parsed(self) -> Any:
        return self._fields()

    def _named(self, vertices: list[str]) -> list[Any]:
        return [self._graph._nodes[int(v)] for v in vertices]

    @cached_property
    def clique(self) -> list[Any]:
        """No colouring has fewer colours than this has nodes."""
        return self._named(self._parsed["clique"])

    @cached_property
    def heuristics(self) -> dict[str, Heuristic]:
        """By name, the colours that each usual order gives, and that order."""
        return {each["name"]: Heuristic(each["colors"], self._named(each["order"]))
                for each in self._parsed["heuristics"]}

    @property
    def random(self) -> dict[int, int]:
        """For each number of colours, how many random orders gave it."""
        return {each["colors"]: each["orders"] for each in self._parsed["random"]}

    @property
    def critical(self) -> bool:
        """Whether it is proved that no node of `witness` can go."""
        return bool(self._parsed["witness_critical"])

    def _witness_order(self) -> list[int]:
        return [int(v) for members in self._parsed["witness"] for v in members]

    def _without_orders(self) -> str:
        heuristics = [{**each, "order": []} for each in self._parsed["heuristics"]]
        return json.dumps({**self._parsed, "heuristics": heuristics})

    def figure(self, out: AnyPath | None = None) -> str:
        """The table as a figure in SVG, which is also written to `out` if that is given."""
        svg = _core.greedy_svg(self._without_orders())
        if out is not None:
            if not path_bytes(out).endswith(b".svg"):
                raise InputError(f"out: {out!r} must end in .svg")
            with open(out, "w", encoding="utf-8") as file:
                file.write(svg)
        return svg

    def __repr__(self) -> str:
        return f"{self._summary()}\n{_core.greedy_table(self._without_orders()).rstrip()}"

    def _repr_html_(self) -> str:
        return f"<div><div>{self.figure()}</div>{super()._repr_html_()}</div>"


def greedy(graph: Any, **options: Any) -> Overview:
    """Sets the worst case of first-fit beside a clique, the usual orders and random orders, and
    finds a small witness that causes it."""
    request = _core.greedy_request(to_json(given_options(options)))
    converted = Graph(graph)
    return result_of(Overview, converted, converted._core, request, b"")
