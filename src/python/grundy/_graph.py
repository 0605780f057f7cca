"""The library's graph, with the caller's nodes."""
import os
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any, TypeVar

from . import _core
from ._convert import counted, listing_of
from ._core import InputError
from ._values import AnyPath, path_bytes, plain, warn

T = TypeVar("T")


class Graph:
    """An immutable simple graph, from anything that `solve` takes. It saves converting a graph
    again for each call."""

    __slots__ = ("_core", "_nodes")
    _core: _core.Graph
    _nodes: Sequence[Any]

    def __init__(self, graph: Any) -> None:
        if isinstance(graph, (str, bytes)):
            graph = _from_text(os.fsdecode(graph))
        elif hasattr(graph, "__fspath__"):
            graph = load_graph(os.fsdecode(graph))
        if isinstance(graph, Graph):
            self._core, self._nodes = graph._core, graph._nodes
            return
        self._nodes, ends, directed, others = listing_of(graph)
        self._core, loops = _core.from_ends(len(self._nodes), ends)
        repeats = len(ends) // 8 - loops - self._core.m
        if loops or repeats or directed or others:
            parts = [counted(loops, "loop")] * (loops > 0)
            parts += [counted(repeats, "repeated edge")] * (repeats > 0)
            *first, last = parts + ["directions"] * directed + list(others)
            warn([f"dropped {', '.join(first)} and {last}" if first else f"dropped {last}"])

    @property
    def n(self) -> int:
        return self._core.n

    @property
    def m(self) -> int:
        return self._core.m

    @property
    def nodes(self) -> list[Any]:
        """In the order in which a proof numbers them, from 1."""
        return list(self._nodes)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        nodes = self._nodes
        return [(nodes[u], nodes[v]) for u, v in self._core.edges()]

    def __repr__(self) -> str:
        return f"<grundy.Graph: n = {self.n}, m = {self.m}>"

    def __reduce__(self) -> tuple[Any, ...]:
        ends = array("I", chain.from_iterable(self._core.edges()))
        return _restored, (self._nodes, ends.tobytes())


def _wrapped(core: _core.Graph, nodes: Sequence[Any]) -> Graph:
    graph = Graph.__new__(Graph)
    graph._core, graph._nodes = core, nodes
    return graph


def is_line(text: str) -> bool:
    """Whether it has the letters of graph6 or sparse6, and no file has it as its name."""
    letters = re.fullmatch(r"(>>\w+<<)?[:&]?[?-~]+\s*", text, re.ASCII)
    return letters is not None and not os.path.isfile(text)


def _from_text(text: str) -> Graph:
    if not is_line(text):
        return load_graph(text)
    try:
        core, warnings = _core.from_graph6(text)
    except InputError as error:
        if os.path.exists(text):  # a pipe, say
            return load_graph(text)
        raise InputError(f"{text.strip():.60}: cannot open it: there is no such file, and as "
                         f"{error}") from None
    warn(warnings)
    return _wrapped(core, range(core.n))


def _restored(nodes: Sequence[Any], ends: bytes) -> Graph:
    return _wrapped(_core.from_ends(len(nodes), ends)[0], nodes)


def numbering(graph: Graph) -> Callable[[Iterable[Any]], list[int]]:
    """From nodes to vertices. A name, as records have it, does for a node that alone has it."""
    place: dict[Any, int] = dict(zip(graph._nodes, range(graph.n)))
    named: dict[str, int] = {}

    def vertex(node: Any) -> int:
        try:
            return place[node]
        except (KeyError, TypeError):
            pass
        if not named:
            uses = Counter(map(str, graph._nodes))
            named.update((str(each), v) for each, v in place.items() if uses[str(each)] == 1)
        if str(node) not in named:
            raise InputError(f"the graph has no vertex {node!r:.80}")
        return named[str(node)]

    return lambda nodes: list(map(vertex, nodes))


def with_names(graph: Graph) -> _core.Graph:
    return graph._core.with_names(
        [str(node).encode(errors="backslashreplace") for node in graph._nodes])


def naming_nodes(graph: Graph, check: Callable[[_core.Graph], T]) -> T:
    """A check that fails is made again with the nodes' names, so that its message has them."""
    try:
        return check(graph._core)
    except InputError:
        named = with_names(graph)
    return check(named)


def load_graph(path: AnyPath, **options: Any) -> Graph:
    """Reads the one graph of a file in any supported format. Its nodes are strings: the names that
    the file gives them."""
    settings = [(key, _setting(value)) for key, value in options.items() if value is not None]
    core, names, warnings = _core.load(path_bytes(path), settings)
    warn(warnings)
    return _wrapped(core, names)


def _setting(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ",".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)


def generate(family: str, *, seed: int = 1, **parameters: float) -> Graph:
    """The graph of `grundy generate`, whose help lists the families, on the nodes 0 to n - 1:
    generate("gnp", n=100, p=0.1, seed=7)."""
    whole = plain(seed) if hasattr(seed, "__index__") else -1
    if not 0 <= whole < 2**64:
        raise InputError(f"seed: expected a whole number from 0 to {2**64 - 1}, not {seed!r}")
    for key, value in parameters.items():
        if not hasattr(value, "__float__"):
            raise InputError(f"{key}: expected a number, not {value!r}")
    core = _core.generate(str(family), {key: float(x) for key, x in parameters.items()}, whole)
    return _wrapped(core, range(core.n))
