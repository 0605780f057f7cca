"""Generated graphs, complements and line graphs against their definitions in NetworkX."""
import itertools
import json

import networkx as nx
import pytest


def from_graph6(text):
    return [nx.from_graph6_bytes(line.encode()) for line in text.splitlines()]


def generated(grundy, words):
    return from_graph6(grundy("generate", *words.split(), "--format", "graph6").stdout)


def subset_graph(n, k, shared):
    subsets = [each[::-1] for each in itertools.combinations(range(n), k)]
    graph = nx.empty_graph(subsets)
    graph.add_edges_from((a, b) for a in subsets for b in subsets if len({*a} & {*b}) == shared)
    return graph


def rook(rows, columns):
    return nx.cartesian_product(nx.complete_graph(rows), nx.complete_graph(columns))


@pytest.mark.parametrize("words, expected", [
    *[(f"kneser n={n} k={k}", subset_graph(n, k, 0))
      for n, k in [(1, 1), (6, 1), (4, 2), (7, 2), (5, 3), (9, 3), (9, 4), (4, 4), (70, 69)]],
    *[(f"johnson n={n} k={k}", subset_graph(n, k, k - 1))
      for n, k in [(1, 1), (6, 1), (7, 2), (9, 4), (4, 4), (70, 69)]],
    *[(f"paley q={q}", nx.circulant_graph(q, {x * x % q for x in range(1, q)}))
      for q in (5, 13, 41)],
    *[(f"king rows={a} columns={b}", nx.strong_product(nx.path_graph(a), nx.path_graph(b)))
      for a, b in [(0, 3), (1, 4), (3, 5), (4, 1)]],
    *[(f"tensor-{name} a={a} b={b}", nx.tensor_product(make(a), make(b)))
      for name, make in [("complete", nx.complete_graph), ("cycles", nx.cycle_graph)]
      for a, b in [(3, 5), (6, 4)]],
    *[(f"rook rows={a} columns={b}", rook(a, b)) for a, b in [(0, 3), (1, 4), (3, 5), (4, 2)]],
    *[(f"torus rows={a} columns={b}", nx.grid_2d_graph(a, b, periodic=True))
      for a, b in [(3, 3), (3, 5), (6, 4)]],
    *[(f"complete-multipartite parts={a} size={b}", nx.complete_multipartite_graph(*[b] * a))
      for a, b in [(0, 2), (2, 0), (1, 3), (4, 1), (3, 5)]],
])
def test_a_named_graph_is_its_definition_vertex_for_vertex(grundy, words, expected):
    (graph,) = generated(grundy, words)
    assert graph.adj == nx.convert_node_labels_to_integers(expected, ordering="sorted").adj


@pytest.mark.parametrize("words, expected", [
    ("kneser n=5 k=2", nx.petersen_graph()),
    ("generalized-petersen n=5 k=2", nx.petersen_graph()),
    ("generalized-petersen n=7 k=1", nx.circular_ladder_graph(7)),
    ("generalized-petersen n=8 k=3", nx.moebius_kantor_graph()),
    ("generalized-petersen n=10 k=2", nx.dodecahedral_graph()),
    ("generalized-petersen n=10 k=3", nx.desargues_graph()),
    ("paley q=9", rook(3, 3)),
    ("cograph n=7 p=1", nx.complete_graph(7)),
    ("cograph n=7 p=0", nx.empty_graph(7)),
])
def test_famous_members(grundy, words, expected):
    assert nx.is_isomorphic(*generated(grundy, words), expected)


@pytest.mark.parametrize("q", [25, 49, 81, 125])
def test_a_paley_graph_of_a_prime_power_is_strongly_regular(grundy, q):
    (graph,) = generated(grundy, f"paley q={q}")
    assert {degree for _, degree in graph.degree} == {(q - 1) // 2}
    assert {len({*graph[u]} & {*graph[v]}) + graph.has_edge(u, v)
            for u, v in itertools.combinations(graph, 2)} == {(q - 1) // 4}


def is_cograph(graph):
    for side in (graph, nx.complement(graph)):
        parts = list(nx.connected_components(side))
        if len(parts) > 1:
            return all(is_cograph(graph.subgraph(part).copy()) for part in parts)
    return len(graph) == 1


def test_random_cographs_and_interval_graphs_are_so(grundy):
    cographs = generated(grundy, "cograph n=20 count=8")
    assert all(map(is_cograph, cographs))
    intervals = generated(grundy, "interval n=16 length=0.4 count=8")
    assert all(nx.is_chordal(graph) and nx.is_at_free(graph) for graph in intervals)
    assert len({tuple(graph.edges) for graph in cographs + intervals}) == 16


@pytest.mark.parametrize("words, message", [
    ("kneser n=4 k=5", "k must be at most n"),
    ("johnson n=40 k=20", "too many"),
    ("paley q=7", "q must be 1 modulo 4"),
    ("paley q=45", "q must be a power of a prime"),
    ("tensor-complete a=500 b=500", "too many"),
    ("kneser n=500 k=160", "too many"),
    ("kneser n=300 k=2", "too many"),
    ("generalized-petersen n=6 k=3", "k must be below n / 2"),
    ("generalized-petersen n=1e8 k=3", "too many"),
    ("torus rows=2 columns=5", "rows must be a whole number from 3"),
    ("torus rows=65536 columns=65536", "too many"),
    ("rook rows=2 columns=1e6", "too many"),
    ("complete-multipartite parts=1000 size=1000", "too many"),
    ("cograph n=1e6", "n must be a whole number from 0 to 30000"),
    ("cograph n=5 p=2", "p must be a number from 0 to 1"),
    ("interval n=1e6", "too many"),
])
def test_bad_arguments_are_refused(grundy, words, message):
    assert message in grundy("generate", *words.split(), status=2).stderr


def test_a_config_takes_the_families(grundy, tmp_path):
    config = tmp_path / "config.json"
    config.write_text(json.dumps({"runs": {"problem": "grundy"}, "instances": [
        {"generator": ["kneser", "generalized-petersen"], "n": 5, "k": 2},
        {"generator": ["rook", "torus"], "rows": 3, "columns": 4},
        {"generator": "complete-multipartite", "parts": 3, "size": 2},
        {"generator": ["cograph", "interval"], "n": 9}]}))
    runs = grundy.records("run", config, "--dry-run", "--out", tmp_path / "out")
    assert [run["n"] for run in runs] == [10, 10, 12, 12, 6, 9, 9]


def test_a_config_takes_complements_and_line_graphs(grundy, tmp_path):
    config, out = tmp_path / "config.json", tmp_path / "out"
    (tmp_path / "two.g6").write_text("Ch\nC~\n")
    sources = [{"generator": "gnm", "n": 7, "m": 8}, {"file": "two.g6"}]

    def write(instances):
        config.write_text(json.dumps({"runs": {"proof": True}, "instances": instances}))
        return config

    ways = [{}, {"derive": "complement"}, {"derive": "line-graph"}]
    grundy("run", write([{**source, **way} for source in sources for way in ways]), "--out", out)
    records = {record["graph"]: record for record in grundy.records("export", out)}
    assert {name: (record["n"], record["m"]) for name, record in records.items()
            if "g6" in name} == {
        "two.g6 #0": (4, 3), "two.g6 complement #0": (4, 3), "two.g6 line-graph #0": (3, 2),
        "two.g6 #1": (4, 6), "two.g6 complement #1": (4, 0), "two.g6 line-graph #1": (6, 12)}
    drawn = [record for name, record in records.items() if "gnm" in name]
    assert sorted(record["n"] for record in drawn) == [7, 7, 8]
    assert records["gnm n=7 m=8 complement #0"]["m"] == 13
    assert len({record["instance"]["seed"] for record in drawn}) == 1
    assert {record["family"] for record in drawn} == {"gnm", "gnm complement", "gnm line-graph"}
    assert "9 of 9 records verified" in grundy("verify", out).stdout

    for source, message in [({**sources[0], "derive": "dual"}, "derive: expected 'complement'"),
                            ({"generator": "path", "n": 20000, **ways[1]}, "the limit is")]:
        assert message in grundy("run", write([source]), "--out", out, status=2).stderr


@pytest.mark.parametrize("flag, derive", [("--complement", nx.complement),
                                          ("--line-graph", nx.line_graph)])
def test_each_graph_of_a_stream_is_derived(grundy, flag, derive):
    graphs = [nx.gnp_random_graph(seed % 9, 0.5, seed) for seed in range(45)]
    stream = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs).decode()
    written = from_graph6(grundy("convert", "-", flag, "--to", "graph6", stdin=stream).stdout)
    assert [graph.adj for graph in written] == [
        nx.convert_node_labels_to_integers(derive(graph), ordering="sorted").adj
        for graph in graphs]


def test_derived_graphs_have_telling_and_distinct_names(grundy):
    def converted(edges, flag):
        return nx.parse_graphml(grundy("convert", "-", flag, "--format", "edge-list",
                                       "--to", "graphml", stdin=edges).stdout)

    assert list(converted("ann bo\nbo cy\n", "--complement").edges) == [("ann", "cy")]
    assert list(converted("ann bo\nbo cy\n", "--line-graph").edges) == [("ann-bo", "bo-cy")]
    assert list(converted("a-b c\na b-c\n", "--line-graph")) == ["a-b_c", "a_b-c"]
    assert list(converted("a-_~ b\nb c:/+\n", "--line-graph")) == ["1-2", "2-3"]


def test_a_huge_derived_graph_is_refused_and_loses_nothing(grundy, tmp_path):
    star = grundy("generate", "complete-bipartite", "a=1", "b=20000").stdout
    output = tmp_path / "out.col"
    output.write_text("kept")
    for flags, message in [
            ("--complement", "standard input: its complement would have 199990000 edges"),
            ("--line-graph", "its line graph would have 199990000 edges"),
            ("--line-graph --max-edges 1e5", "the limit is 100000; --max-edges"),
            ("--line-graph --complement", "not both")]:
        assert message in grundy("convert", "-", output, *flags.split(), stdin=star,
                                 status=2).stderr
    assert "10 vertices" in grundy("convert", "-", output, "--line-graph", "--max-vertices", 5,
                                   stdin="D~{\n", status=2).stderr
    assert output.read_text() == "kept"
