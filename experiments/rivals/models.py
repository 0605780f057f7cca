"""The rivals' ways to the Grundy number. Each takes a graph on 0 to n - 1, prepares outside the
clock, and gives the call that is timed."""
from collections.abc import Callable
from itertools import combinations, product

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


def without_twins(graph: nx.Graph) -> nx.Graph:
    """One of any vertices with the same neighbours is enough for Γ."""
    return graph.subgraph({frozenset(graph[v]): v for v in graph}.values()).copy()


def stair_factor(graph: nx.Graph) -> int:
    rest, bound = graph.copy(), len(graph)
    for step in range(1, len(graph) + 1):
        v, degree = max(rest.degree, key=lambda pair: pair[1])
        bound = min(bound, degree + step)
        if step >= bound:
            break
        rest.remove_node(v)
    return bound


def covering_cliques(graph: nx.Graph) -> list[list[int]]:
    """Maximal cliques that hold every edge."""
    cliques, covered = [], set[frozenset[int]]()
    for u, v in graph.edges:
        if frozenset((u, v)) in covered:
            continue
        clique, common = [u, v], {*graph[u]} & {*graph[v]}
        while common:
            clique.append(max(common, key=lambda w: len(common & {*graph[w]})))
            common &= {*graph[clique[-1]]}
        cliques.append(clique)
        covered.update(map(frozenset, combinations(clique, 2)))
    return cliques


def cp_sat(workers: int, whole: nx.Graph) -> Timed:
    """A witness may leave vertices uncoloured, since first-fit completes it."""
    from ortools.sat.python import cp_model
    model, graph = cp_model.CpModel(), without_twins(whole)
    few_colors = max(nx.greedy_color(graph, "DSATUR").values()) + 1  # bounds a clique
    most = min(stair_factor(graph), (len(graph) + few_colors) // 2)
    caps = {v: min(cap, most) for v, cap in color_caps(graph).items()}
    has = {(v, c): model.new_bool_var("") for v in graph for c in range(1, caps[v] + 1)}
    for v in graph:
        model.add_at_most_one(has[v, c] for c in range(1, caps[v] + 1))
        above = {c: model.new_bool_var("") for c in range(1, caps[v])}
        for c in above:
            model.add_implication(has[v, c + 1], above[c])
            if c > 1:
                model.add_implication(above[c], above[c - 1])
            model.add_bool_or([~above[c], *(has[u, c] for u in graph[v] if c <= caps[u])])
    colors = range(1, max(caps.values()) + 1)
    for clique, c in product(covering_cliques(graph), colors):
        model.add_at_most_one(has[v, c] for v in clique if c <= caps[v])

    # The classes of one vertex form a clique. They can move to the top, in the vertices' order.
    used, large = ({c: model.new_bool_var("") for c in colors} for _ in range(2))
    members = {c: {v: has[v, c] for v in graph if c <= caps[v]} for c in colors}
    for c in colors:
        model.add_bool_or([~used[c], *members[c].values()])
        model.add_implication(large[c], used[c])
        model.add(sum(members[c].values()) >= 2).only_enforce_if(large[c])
        model.add(sum(members[c].values()) <= 1).only_enforce_if(~large[c])
        if c == 1:
            continue
        model.add_implication(used[c], used[c - 1])
        model.add_implication(large[c], large[c - 1])
        lower, higher = (sum(v * x for v, x in members[j].items()) for j in (c - 1, c))
        model.add(lower < higher).only_enforce_if([used[c], ~large[c - 1]])
    model.add(sum(used.values()) + sum(large.values()) <= len(graph))
    model.add(sum(used.values()) - sum(large.values()) <= few_colors)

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
