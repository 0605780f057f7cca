"""The race's graphs: a small and a larger one of each family."""
import random
import subprocess
from collections.abc import Iterator

import networkx as nx

GENERATED = {
    "sparse random": ["gnm n=20 m=40", "gnm n=100 m=200"],
    "dense random": ["gnp n=14 p=0.5", "gnp n=30 p=0.5"],
    "tree": ["tree n=50", "tree n=1000"],
    "cograph": ["cograph n=16", "cograph n=60"],
    "multipartite": ["complete-multipartite parts=4 size=4",
                     "complete-multipartite parts=8 size=8"],
    "Kneser": ["kneser n=6 k=2", "kneser n=8 k=2"],
    "rook": ["rook rows=4 columns=4", "rook rows=6 columns=6"],
    "torus": ["torus rows=5 columns=5", "torus rows=20 columns=20"],
    "Petersen": ["generalized-petersen n=10 k=3", "generalized-petersen n=200 k=7"],
    "interval": ["interval n=20 length=0.4", "interval n=80 length=0.15"],
    "hypercube": ["hypercube d=4", "hypercube d=7"],
}


def families(program: str) -> Iterator[tuple[str, str, nx.Graph]]:
    """The family, the graph's name, and the graph."""
    def generated(words: str) -> nx.Graph:
        command = [program, "generate", *words.split(), "--format", "graph6"]
        return nx.from_graph6_bytes(subprocess.check_output(command).strip())

    for family, members in GENERATED.items():
        for words in members:
            yield family, words, generated(words)
    for copies in (3, 8):
        parts = [nx.complement(generated(f"gnp n=6 p=0.5 seed={seed}")) for seed in range(copies)]
        yield "join", f"join of {copies} G(6, 0.5)", nx.complement(nx.disjoint_union_all(parts))
    for side in (8, 20):
        coin = random.Random(1)
        graph = nx.empty_graph(2 * side)
        graph.add_edges_from((u, side + v) for u in range(side) for v in range(side)
                             if coin.random() < 0.3)
        yield "co-bipartite", f"complement of G({side}, {side}, 0.3)", nx.complement(graph)
