"""Times the Python package's calls and conversions. It needs the installed wheel, NetworkX, NumPy
and SciPy."""
import statistics
import time
import warnings
from collections.abc import Callable
from typing import Any

import grundy
import networkx as nx
import numpy as np
from scipy import sparse

EDGES = 1_000_000


def seconds(call: Callable[[], Any], rounds: int = 5) -> float:
    """The median."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def small_calls() -> None:
    graphs = [nx.gnp_random_graph(9, 0.5, seed) for seed in range(2000)]
    assert all(found.lower == found.upper for found in map(grundy.solve, graphs))
    calls: dict[str, Callable[[Any], Any]] = {
        "grundy.solve": grundy.solve,
        "grundy.solve, partial": lambda graph: grundy.solve(graph, "partial"),
        "grundy.Graph": grundy.Graph,
        "networkx.greedy_color": nx.greedy_color}
    for name, call in calls.items():
        each = seconds(lambda: [call(graph) and None for graph in graphs]) / len(graphs)
        print(f"{name + ' on G(9, 1/2)':<52}{each * 1e6:6.1f} µs")


def conversions() -> None:
    random = np.random.default_rng(1)
    n = EDGES // 5
    ends = random.integers(0, n, (EDGES, 2))
    arcs = sparse.coo_matrix((np.ones(EDGES), ends.T), (n, n))
    inputs = {"array, ids below 200,000": ends,
              "array, ids below 2,000,000": random.integers(0, 2 * EDGES, (EDGES, 2)),
              "array, 200,000 ids below 2^62": random.integers(0, 2**62, n)[ends],
              "symmetric CSR matrix": (arcs + arcs.T).tocsr(),
              "list of pairs": list(map(tuple, ends.tolist()))}
    warnings.simplefilter("ignore")  # a few random edges are loops or repeats
    for name, given in inputs.items():
        assert grundy.Graph(given).m > 0.999 * EDGES
        each = seconds(lambda: grundy.Graph(given), rounds=1 if isinstance(given, list) else 5)
        print(f"{'a million edges: ' + name:<52}{each:6.3f} s")


if __name__ == "__main__":
    small_calls()
    conversions()
