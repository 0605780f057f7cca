"""Other libraries' graphs as nodes and numbered edges. Each is known by its methods, so that none
is imported unless the caller has it."""
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from contextlib import suppress
from itertools import chain
from numbers import Integral, Real
from typing import Any, NamedTuple

from ._core import InputError, ends_of_adjacency, ends_of_ids

MOST_VERTICES = 2**31 - 1


class Listing(NamedTuple):
    nodes: Sequence[Any]
    ends: bytes  # two 32-bit places in `nodes` for each edge
    directed: bool = False
    dropped: tuple[str, ...] = ()


def counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


def listing_of(graph: Any) -> Listing:
    if hasattr(graph, "is_multigraph"):
        return _networkx(graph)
    if hasattr(graph, "get_edgelist"):
        return _igraph(graph)
    if hasattr(graph, "edge_iterator"):  # Sage
        return _numbered(list(graph.vertex_iterator()), graph.edge_iterator(labels=False),
                         graph.is_directed())
    if hasattr(graph, "tocoo"):
        return _sparse(graph)
    if hasattr(graph, "__array__"):
        return _array(graph)
    # A dict gives only its keys, which can look like edges. NetworkX's views of edges are sets too.
    if isinstance(graph, Iterable) and (isinstance(graph, Set) or not isinstance(graph, Mapping)):
        return _edge_list(list(graph))
    raise InputError("expected a graph of NetworkX, igraph or Sage, a matrix, a list of edges or a "
                     f"path, not {type(graph).__name__}")


def _numbered(nodes: list[Any], edges: Iterable[Iterable[Any]], directed: bool = False) -> Listing:
    place = dict(zip(nodes, range(len(nodes))))
    ends = array("I", [place[node] for edge in edges for node in edge])
    return Listing(nodes, ends.tobytes(), directed)


def _networkx(graph: Any) -> Listing:
    nodes = list(graph)
    if graph.is_directed() or graph.is_multigraph():
        return _numbered(nodes, graph.edges(), graph.is_directed())
    return Listing(nodes, ends_of_adjacency(nodes, graph.adjacency()))


def _igraph(graph: Any) -> Listing:
    nodes: Sequence[Any] = range(graph.vcount())
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        with suppress(TypeError):  # names need not be hashable
            if len(set(names)) == len(names) and not any(map(_is_missing, names)):
                nodes = names
    ends = array("I", chain.from_iterable(graph.get_edgelist()))
    return Listing(nodes, ends.tobytes(), graph.is_directed())


def _edge_list(rows: list[Any]) -> Listing:
    if _lists_neighbors(rows):
        edges = ((u, v) for u, row in enumerate(rows) for v in row if u < v)
        loops = sum(row.count(u) for u, row in enumerate(rows)) // 2
        return _numbered(list(range(len(rows))), edges)._replace(
            dropped=(counted(loops, "loop"),) * (loops > 0))
    if rows and (kept := _columns_after_index(rows[0])):
        rows = [row[kept] for row in rows]
    weights = False
    if not (set(map(type, rows)) <= {tuple, list} and set(map(len, rows)) <= {2}):
        rows = [_edge(index, row) for index, row in enumerate(rows)]
        if _passes_for_matrix(rows):
            raise InputError("these three rows can be weighted edges or a matrix: give pairs of "
                             "nodes, or a NumPy array for a matrix")
        if _passes_for_numbered(rows):
            raise InputError("the first items count the rows, as a data frame's index does: give "
                             "pairs of nodes, such as itertuples(index=False) gives")
        weights = any(isinstance(row[2], Real) for row in rows if len(row) == 3)
        rows = [row[:2] for row in rows]
    return _pairs(rows)._replace(dropped=("weights",) * weights)


def _lists_neighbors(rows: list[Any]) -> bool:
    """As igraph's get_adjlist() does: row u has v as often as row v has u, and a loop twice."""
    def lists_places(row: Any) -> bool:
        return type(row) is list and all(type(v) is int and 0 <= v < len(rows) for v in row)

    if not rows or not lists_places(rows[0]):
        return False
    # A long list of pairs fails here, before each is looked at.
    mutual = all(type(rows[v]) is list and 0 in rows[v] for v in rows[0])
    if not mutual and all(type(row) is list and len(row) == 2 for row in rows):
        return False
    if not all(map(lists_places, rows)):
        return False
    if mutual:
        arcs = Counter((u, v) for u, row in enumerate(rows) for v in row)
        if all(count == arcs[v, u] and (u != v or count % 2 == 0)
               for (u, v), count in arcs.items()):
            return True
    if len(rows) > 3 and any(len(row) != 2 for row in rows) and all(
            u not in row and row == sorted(set(row)) for u, row in enumerate(rows)):
        raise InputError("these rows can be the neighbours in a directed graph: give the graph "
                         "itself, or pairs of nodes")
    return False


def _columns_after_index(row: Any) -> slice | None:
    """In a row of a data frame's itertuples(), unless the index is itself an end."""
    fields: list[str] = [field.lower() for field in getattr(row, "_fields", [])]
    if len(fields) < 3 or row._fields[0] != "Index":
        return None
    for place in range(1, len(fields) - 1):
        if (fields[place], fields[place + 1]) in (("source", "target"), ("src", "dst"), ("u", "v")):
            return slice(place, place + 3)
    is_end = (not isinstance(row[0], Integral) or fields[1] in ("target", "to", "dst", "v")
              or fields[2] == "weight" or isinstance(row[2], float) > isinstance(row[1], float))
    return None if is_end or fields[1] == "id" else slice(1, None)


def _passes_for_numbered(rows: list[Any]) -> bool:
    """Whether triples count 0, 1, 2 before two ends. A tree's weighted edges may count so too,
    but they have no loops."""
    if len(rows) < 3 or not all(len(row) == 3 and type(row[0]) is int and row[0] == index
                                and type(row[1]) is type(row[2]) and row[1] != row[2]
                                for index, row in enumerate(rows)):
        return False
    _, firsts, seconds = zip(*rows)
    if isinstance(firsts[0], str):
        return not set(firsts).isdisjoint(seconds)
    return any(end == index for index, end in enumerate(firsts)) and not set(firsts).isdisjoint(
        seconds)


def _edge(index: int, row: Any) -> tuple[Any, ...]:
    if hasattr(row, "__len__") and not isinstance(row, (str, bytes, Mapping)):
        if len(row) == 2 or (len(row) == 3 and not isinstance(row, Set)):
            return tuple(row)
    raise InputError(f"edge {index}: expected a pair of nodes, not {row!r:.60}")


def _pairs(edges: list[Any]) -> Listing:
    ends = list(chain.from_iterable(edges))
    if set(map(type, ends)) == {int}:
        with suppress(OverflowError):
            return _integer_edges(array("q", ends).tobytes())
    try:
        nodes = list(dict.fromkeys(ends))
    except TypeError as error:
        raise InputError(f"a node must be hashable: {error}") from None
    if all(isinstance(node, Integral) for node in nodes):
        nodes.sort()  # as in a file
    elif any(map(_is_missing, nodes)):
        raise InputError("an edge lacks an end: None and NaN are no nodes")
    _refuse_rounded(max((abs(node) for node in nodes if isinstance(node, float)), default=0), 53)
    return _numbered(nodes, [ends])


def _is_missing(node: Any) -> bool:
    return (node is None or type(node).__name__ in ("NAType", "NaTType")  # pandas
            or (isinstance(node, Real) and node != node))


def _refuse_rounded(largest: float, bits: int) -> None:
    if largest >= 2**bits:
        raise InputError(f"as floats, ids as large as {largest:g} may have been rounded into one: "
                         "read them as integers")


def _integer_edges(ids: bytes) -> Listing:
    nodes, ends = ends_of_ids(ids)
    return Listing(array("q", nodes), ends)


def _passes_for_matrix(rows: list[Any]) -> bool:
    if len(rows) != 3 or not all(len(row) == 3 and isinstance(row[2], Real) for row in rows):
        return False
    return (all(rows[i][i] == 0 for i in range(3))
            or all(rows[i][j] == rows[j][i] for i in range(3) for j in range(i)))


def _array(given: Any) -> Listing:
    import numpy as np

    if isinstance(given, np.ma.MaskedArray) and np.ma.is_masked(given):
        raise InputError("the array has masked entries: fill them or leave them out")
    frame = hasattr(given, "columns") and hasattr(given, "dtypes")
    # A common type for unlike columns could round two ids to one.
    table: Any = np.asarray(given.astype(object) if frame and len(set(given.dtypes)) > 1 else given)
    kind = table.dtype.kind
    if table.ndim == 1 and (kind == "O" or not table.size):
        return _edge_list(table.tolist())
    # As a matrix, a data frame would lose its labels.
    if table.ndim == 2 and table.shape[0] == table.shape[1] and kind in "biuf" and not frame:
        if len(table) != 2 or np.isin(table, (0, 1)).all() or not _is_whole(table):
            rows, columns = table.nonzero()
            return _matrix(len(table), rows, columns, table[rows, columns])
    if table.ndim != 2 or table.shape[1] != 2 or kind == "b":
        raise InputError("expected two columns with the ends of the edges, or a square array of "
                         f"numbers, not a {type(given).__name__} of shape {table.shape}")
    if kind == "f" and _is_whole(table):  # as numpy.loadtxt gives it
        _refuse_rounded(float(abs(table).max(initial=0)), min(np.finfo(table.dtype).nmant + 1, 63))
        table = table.astype(np.int64)
    if table.dtype.kind not in "iu" or (kind == "u" and table.max(initial=0).item() >> 63):
        return _edge_list(table.tolist())
    return _integer_edges(table.astype(np.int64, copy=False).tobytes())


def _is_whole(table: Any) -> bool:
    import numpy as np

    return bool((np.isfinite(table) & (table == table.round())).all())


def _sparse(matrix: Any) -> Listing:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix is square, and this one has shape {matrix.shape}")
    if matrix.shape[0] > MOST_VERTICES:
        raise InputError(f"the matrix has more than {MOST_VERTICES} rows")
    summed = matrix.tocsr(copy=True)
    summed.sum_duplicates()
    entries = summed.tocoo(copy=False)
    return _matrix(matrix.shape[0], entries.row, entries.col, entries.data)


def _matrix(n: int, rows: Any, columns: Any, values: Any) -> Listing:
    """From the stored entries, each once and row by row."""
    import numpy as np

    # Distance matrices have it for no edge, and other tables for an edge like any other.
    if values.dtype.kind == "f" and (infinite := np.isinf(values)).any():
        first = infinite.argmax()
        raise InputError(f"entry ({rows[first]}, {columns[first]}) of the matrix is infinite: "
                         "give 0 for no edge")
    zero, missing = values == 0, values != values
    counts = {"stored zero": (zero & (rows != columns)).sum(), "NaN value": missing.sum()}
    dropped = tuple(counted(count, thing) for thing, count in counts.items() if count)
    kept = ~(zero | missing)
    if not kept.all():
        rows, columns = rows[kept], columns[kept]
    upper, lower = rows <= columns, rows >= columns
    above = rows[upper].astype(np.int64) * n + columns[upper]
    below = columns[lower].astype(np.int64) * n + rows[lower]
    below.sort()
    directed = not np.array_equal(above, below)
    if not directed:
        rows, columns = rows[upper], columns[upper]
    ends = np.stack((rows, columns), axis=1).astype(np.uint32)
    return Listing(range(n), ends.tobytes(), directed, dropped)
