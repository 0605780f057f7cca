"""The rivals' ways to the Grundy number. Each takes a graph on 0 to n - 1, prepares outside the
clock, and gives the call that is timed."""
from collections.abc import Callable

import networkx as nx

Timed = Callable[[], int]


def color_caps(graph: nx.Graph) -> dict[int, int]:
    """A vertex of colour c has neighbours that can take the colours 1 to c - 1."""
    caps = {v: degree + 1 for v, degree in graph.degree}
    while True:
        before = dict(caps)
        for v in graph:
            color = 1
            for cap in sorted(caps[u] for u in graph[v]):
                color += cap >= color
            caps[v] = color
        if caps == before:
            return caps


def sage(backend: str, graph: nx.Graph) -> Timed:
    """The call builds its own program. It needs the most colours, and gets the largest cap."""
    from sage.graphs.graph import Graph
    from sage.graphs.graph_coloring import grundy_coloring
    own, most = Graph([list(graph), list(graph.edges)]), max(color_caps(graph).values())
    return lambda: int(grundy_coloring(own, most, solver=backend))


def cp_sat(workers: int, graph: nx.Graph) -> Timed:
    """A witness may leave vertices uncoloured, since first-fit completes it."""
    from ortools.sat.python import cp_model
    model, caps = cp_model.CpModel(), color_caps(graph)
    has = {(v, c): model.new_bool_var("") for v in graph for c in range(1, caps[v] + 1)}
    for v in graph:
        model.add_at_most_one(has[v, c] for c in range(1, caps[v] + 1))
        above = {c: model.new_bool_var("") for c in range(1, caps[v])}
        for c in above:
            model.add_implication(has[v, c + 1], above[c])
            if c > 1:
                model.add_implication(above[c], above[c - 1])
            model.add_bool_or([~above[c], *(has[u, c] for u in graph[v] if c <= caps[u])])
    for u, v in graph.edges:
        for c in range(1, min(caps[u], caps[v]) + 1):
            model.add_at_most_one(has[u, c], has[v, c])
    used = {c: model.new_bool_var("") for c in range(1, max(caps.values()) + 1)}
    for c in used:
        model.add_bool_or([~used[c], *(has[v, c] for v in graph if c <= caps[v])])
        if c > 1:
            model.add_implication(used[c], used[c - 1])
    # Small degrees first is a good order for many colours.
    greedy = nx.greedy_color(graph, lambda *_: sorted(graph, key=graph.degree))
    model.add_bool_and(used[max(greedy.values()) + 1])
    model.maximize(sum(used.values()))

    def solve() -> int:
        solver = cp_model.CpSolver()
        settings = solver.parameters
        settings.num_workers = settings.num_full_subsolvers = workers
        # The linear relaxation says little here, and presolving costs more than it saves.
        if workers <= 2:
            settings.subsolvers.extend(["no_lp", "quick_restart_no_lp"][:workers])
        settings.cp_model_presolve, settings.cp_model_probing_level = False, 0
        if solver.solve(model) != cp_model.OPTIMAL:
            raise RuntimeError("CP-SAT ended without an optimum")
        return round(float(solver.objective_value))
    return solve
