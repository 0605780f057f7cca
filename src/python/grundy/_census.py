"""Counting and picking among many graphs."""
import math
import os
import time
from collections.abc import Callable, Iterable, Iterator
from numbers import Integral, Real
from typing import Any

from . import _core
from ._convert import counted
from ._core import InputError
from ._graph import Graph, is_line
from ._values import path_bytes, warn

# A batch is handed over once it has taken this long to gather, or holds this many vertices and
# edges. So a slow generator's hits come soon, and memory stays flat.
_BATCH_SECONDS = 0.05
_BATCH_SIZE = 500_000


class Counts(dict[Any, int]):
    """From the invariants' values to the number of graphs that have them. `examples` has the first
    graph of each key as graph6. `graphs` were examined, and `open` of them are under no key."""

    examples: dict[Any, str]
    graphs: int
    open: int


def count(graphs: Any, by: str | Iterable[str] = (), where: str | None = None, *,
          time_limit: float | None = None, threads: int | None = None,
          on_open: Callable[[Any], object] | None = None) -> Counts:
    """Counts the graphs that meet `where` by their invariants, as `grundy count` does. The keys are
    numbers for by="grundy", and tuples for by=["grundy", "partial"]. `on_open` is called with each
    graph that `time_limit` seconds do not settle."""
    names = [name.strip() for name in by.split(",")] if isinstance(by, str) else list(map(str, by))
    census = _census(names, where, time_limit, threads, examples=True)
    bare_keys = isinstance(by, str) and len(names) == 1
    try:
        for _ in _examined(census, graphs, on_open):
            pass
    except KeyboardInterrupt as stop:
        setattr(stop, "result", _counts(census, bare_keys))
        raise
    counts = _counts(census, bare_keys)
    if counts.open and on_open is None:
        warn([f"{counted(counts.open, 'graph')} stayed open, and the counts leave that out"])
    return counts


def _counts(census: _core.Census, bare_keys: bool) -> Counts:
    counts = Counts()
    rows, counts.open, counts.graphs = census.counts()
    counts.examples = {}
    for values, number, example in rows:
        row = tuple(math.inf if value < 0 else value for value in values)
        key = row[0] if bare_keys else row
        counts[key], counts.examples[key] = number, example
    return counts


def pick(graphs: Any, where: str, *, time_limit: float | None = None, threads: int | None = None,
         on_open: Callable[[Any], object] | None = None) -> Iterator[Any]:
    """Yields those of your graphs that meet `where`, in their order, as `grundy pick` does. Each
    graph that `time_limit` seconds do not decide gives a warning, or goes to `on_open`."""
    def warn_of(graph: Any) -> None:
        warn([f"a graph stayed open, and may meet the condition: {graph!r:.200}"])

    census = _census([], str(where), time_limit, threads, examples=False)
    return (graph for met in _examined(census, graphs, on_open or warn_of) for graph in met)


def _census(by: list[str], where: str | None, time_limit: Any, threads: Any,
            examples: bool) -> _core.Census:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"time_limit: expected seconds, not {time_limit!r}")
    if threads is not None and not (isinstance(threads, Integral) and 1 <= int(threads) <= 1024):
        raise InputError(f"threads: expected a whole number from 1 to 1024, not {threads!r}")
    if where is not None and not isinstance(where, str):
        raise InputError(f"where: expected text, such as 'grundy > 3', not {where!r:.60}")
    return _core.Census(by, where, 60 if time_limit is None else float(time_limit),
                        int(threads or 0), examples)


def _examined(census: _core.Census, graphs: Any,
              on_open: Callable[[Any], object] | None) -> Iterator[list[Any]]:
    """Yields the graphs that meet the condition, a batch at a time."""
    items = enumerate(_iterable(graphs))
    # Batches start short, so that little is done beyond an early hit.
    longest = 1
    while True:
        given: list[Any] = []
        converted: list[str | _core.Graph] = []
        failure: Exception | None = None
        size, deadline = 0, time.monotonic() + _BATCH_SECONDS
        try:
            for index, graph in items:
                one = _converted(index, graph)
                if one == "":  # a blank line
                    continue
                given.append(graph)
                converted.append(one)
                size += 16 if isinstance(one, str) else 16 + one.n + one.m
                if len(given) == longest or size > _BATCH_SIZE or time.monotonic() > deadline:
                    break
        except Exception as error:  # the graphs before it still count
            failure = error
        started = time.monotonic()
        met, still_open, refusal = census.add(converted)
        if refusal:
            failure = InputError(refusal)
        if time.monotonic() - started < _BATCH_SECONDS or longest < 4 * (os.cpu_count() or 1):
            longest = min(2 * longest, _BATCH_SIZE)
        for place in still_open:
            if on_open is not None:
                on_open(given[place])
        yield [given[place] for place in met]
        if failure is not None:
            raise failure
        if not given:
            return


def _converted(index: int, graph: Any) -> str | _core.Graph:
    if isinstance(graph, bytes):
        graph = os.fsdecode(graph)
    if isinstance(graph, str):
        line = graph.strip()
        if not line or (line.isascii() and _core.is_small_graph6(line)):
            return line
    try:
        return Graph(graph)._core
    except InputError as error:
        raise InputError(f"graphs[{index}]: {error}") from None


def _iterable(graphs: Any) -> Iterable[Any]:
    if isinstance(graphs, (str, bytes)) and is_line(os.fsdecode(graphs)):
        return [graphs]
    if isinstance(graphs, (str, bytes, os.PathLike)):
        return _lines_of(_core.GraphFile(path_bytes(graphs)))
    if not isinstance(graphs, Iterable) or hasattr(graphs, "is_multigraph"):
        raise InputError("expected many graphs, such as a list or a file's path, not one "
                         f"{type(graphs).__name__}")
    return graphs


def _lines_of(file: _core.GraphFile) -> Iterator[str]:
    while True:
        lines, warnings = file.next()
        warn(map(os.fsdecode, warnings))
        if not lines:
            return
        yield from lines
