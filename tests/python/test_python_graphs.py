"""Every kind of graph that the package takes."""
import pickle
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

pytestmark = pytest.mark.filterwarnings("error")


def edge_set(edges):
    return set(map(frozenset, edges))


class SageGraph:
    def __init__(self, graph):
        self.vertex_iterator = graph.__iter__
        self.edge_iterator = lambda labels=True: iter(graph.edges(data=labels))
        self.is_directed = graph.is_directed


def matrix_of(graph):
    return nx.to_numpy_array(graph) * 2.5


@pytest.mark.parametrize("make", [
    lambda g: g, nx.MultiGraph, SageGraph, matrix_of, lambda g: matrix_of(g) > 0,
    lambda g: igraph.Graph(len(g), list(g.edges)),
    *(lambda g, kind=kind: kind(matrix_of(g)) for kind in (
        sparse.csr_matrix, sparse.csc_array, sparse.coo_array, sparse.lil_matrix,
        sparse.dok_matrix))])
def test_graphs_and_matrices_keep_nodes_and_edges(gr, make):
    for seed in range(20):
        graph = nx.gnp_random_graph(1 + seed % 10, 0.4, seed)
        converted = gr.Graph(make(graph))
        assert converted.nodes == list(graph) and edge_set(converted.edges) == edge_set(graph.edges)


@pytest.mark.parametrize("name", [lambda v: v, lambda v: 3 * v + 1, lambda v: -v,
                                  lambda v: v << 45])
@pytest.mark.parametrize("make", [
    list, iter, set, np.array, np.asfortranarray, pd.DataFrame, lambda e: np.array(e, float),
    lambda e: np.array(e, object), lambda e: list(np.array(e)), lambda e: nx.Graph(e).edges,
    lambda e: nx.Graph(e).edges(data=True), lambda e: map(frozenset, e)])
def test_edges_give_their_ids_in_increasing_order(gr, make, name):
    edges = [(name(u), name(v)) for u, v in nx.gnm_random_graph(12, 20, 1).edges]
    random.Random(1).shuffle(edges)
    converted = gr.Graph(make(edges))
    assert converted.nodes == sorted({v for edge in edges for v in edge})
    assert edge_set(converted.edges) == edge_set(edges)


@pytest.mark.parametrize("kind", [np.int8, np.uint16, ">i4", np.int64, np.uint64])
def test_ids_may_be_any_that_their_type_holds(gr, kind):
    limits, draw = np.iinfo(np.dtype(kind)), random.Random(1)
    for least, most in ((limits.min, limits.max), (limits.max - 99, limits.max),
                        (limits.min, limits.min + 99)):
        ids = sorted({least, most, *(draw.randint(least, most) for _ in range(300))})
        edges = draw.sample(list(zip(ids, ids[1:])), len(ids) - 1)
        for converted in (gr.Graph(np.array(edges, kind)), gr.Graph(edges)):
            assert converted.nodes == ids and converted.edges == sorted(edges)


def test_the_order_has_the_callers_own_objects(gr):
    nodes = [object(), (0, 1), "1", 1, frozenset("ab"), 2.5, "\udcff"]
    graph = nx.relabel_nodes(nx.path_graph(7), dict(enumerate(nodes)))
    for given in (graph, list(graph.edges), SageGraph(graph), igraph.Graph.TupleList(graph.edges)):
        found = gr.solve(given)
        assert sorted(map(id, found.order)) == sorted(map(id, nodes))
        assert found.lower == gr.replay(given, found.order) == 3


@pytest.mark.parametrize("last", ["a", None, np.nan, ["c"]])
def test_igraph_names_are_nodes_only_if_all_can_be(gr, last):
    graph = igraph.Graph(3, [(0, 1)], vertex_attrs={"name": ["a", "b", last]})
    assert gr.Graph(graph).nodes == [0, 1, 2]


@pytest.mark.parametrize("empty", [[], nx.Graph(), igraph.Graph(), np.empty((0, 2), int),
                                   np.array([]), sparse.csr_matrix((0, 0))])
def test_no_vertices_need_no_colour(gr, empty):
    found = gr.solve(empty)
    assert (found.lower, found.upper, found.order) == (0, 0, []) and "Γ = 0" in found._repr_html_()


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
def test_what_is_dropped_is_told_as_for_a_file(gr, grundy, kind, tmp_path):
    graph = kind([(0, 1), (1, 0), (0, 1), (1, 2), (2, 2), (2, 3)])
    nx.write_gml(graph, tmp_path / "g.gml")
    told = grundy("info", tmp_path / "g.gml").stderr
    for given in (graph, SageGraph(graph), tmp_path / "g.gml",
                  igraph.Graph(list(graph.edges()), directed=graph.is_directed())):
        with pytest.warns(UserWarning) as caught:
            assert gr.solve(given).record["m"] == 3
        (only,) = caught
        assert f": {only.message}\n" in told and only.filename == __file__


def test_a_matrix_has_an_edge_where_it_is_not_zero(gr):
    matrix = sparse.coo_matrix(([1, 0, 1, -1, np.nan, 4], ([0, 1, 2, 2, 3, 3], [1, 2, 3, 3, 0, 3])))
    with pytest.warns(UserWarning, match="1 loop, directions, 2 stored zeros and 1 NaN value$"):
        assert gr.Graph(matrix).edges == [(0, 1)]
    assert matrix.nnz == 6


def test_weights_in_a_list_are_dropped(gr):
    with pytest.warns(UserWarning, match="^dropped weights$"):
        assert gr.Graph([(0, 1, 0.5), (1, 2, 2), (0, 2, 1)]).m == 3


def test_large_ids_in_unlike_columns_stay_apart(gr):
    frame = pd.DataFrame({"a": np.array([2**60, 2**60 + 1]), "b": np.array([1, 2], np.uint64)})
    assert gr.Graph(frame).nodes == [1, 2, 2**60, 2**60 + 1]


def test_two_rows_of_two(gr):
    assert gr.Graph(np.array([[0, 1], [1, 2]])).edges == [(0, 1), (1, 2)]
    assert gr.Graph(np.array([[0, 1], [1, 0]])).edges == [(0, 1)]


@pytest.mark.parametrize("given, message", [
    (None, "not NoneType"), ({(0, 0): [(0, 1)]}, "not dict"), (["ab", "bc"], "edge 0"),
    ([(1, 2), 3], "edge 1"), ([(1, 2, 3, 4)], "edge 0"), ([([1], 2)], "hashable"),
    ([("a", None)], "lacks an end"), (np.array([[1, 2], [2, 3], [3, np.nan]]), "lacks an end"),
    ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "or a matrix"), (np.ones((2, 5), int), r"\(2, 5\)"),
    (np.ones((5, 3), int), r"\(5, 3\)"), (pd.DataFrame(np.eye(3)), "DataFrame"),
    (nx.to_numpy_array(nx.path_graph(3), nonedge=np.inf), r"\(0, 0\) of the matrix is infinite"),
    (np.array([[0, np.inf], [np.inf, 0]]), "infinite"), ([("a", pd.NaT)], "lacks an end"),
    (np.array([[1, 2**53 + 1]], float), "rounded"), (np.array([[1, 2**24]], "f4"), "rounded"),
    (pd.DataFrame({"a": [1], "b": [2.0**60]}), "rounded"),
    (sparse.csr_matrix((3, 2)), "square"), ("a\0b", "no file name")])
def test_what_is_no_graph_is_refused(gr, given, message):
    with pytest.raises(gr.InputError, match=message):
        gr.solve(given)


def test_files_are_read_with_their_names_and_options(gr, tmp_path):
    path = tmp_path / "caf\udce9.csv"
    path.write_text("year;a;b\n1;Zoë;bob\n2;bob;eve\n")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        graph = gr.load_graph(path, delimiter=";", header=True, columns=("a", "b"), names=None)
    assert graph.edges == [("Zoë", "bob"), ("bob", "eve")]
    path.unlink()
    with pytest.raises(gr.InputError, match=r"caf\\xe9.csv"):
        gr.load_graph(path)


def test_a_seed_gives_the_programs_graph(gr, grundy):
    seed = 2**64 - 1
    text = grundy("generate", "gnp", "n=30", "p=0.2", f"seed={seed}", "--format", "graph6").stdout
    graph = gr.generate("gnp", n=np.int64(30), p=0.2, seed=seed)
    assert graph.nodes == list(range(30))
    assert edge_set(graph.edges) == edge_set(nx.from_graph6_bytes(text.strip().encode()).edges)


def test_results_cross_between_processes(gr):
    found = gr.solve(nx.grid_2d_graph(3, 3))
    copy = pickle.loads(pickle.dumps(found))
    assert copy.order == found.order and copy.record == found.record
    assert copy._repr_html_() == found._repr_html_()


@pytest.mark.parametrize("name", [int, "v{}".format])
@pytest.mark.parametrize("graph", [nx.cycle_graph(6), nx.path_graph(5), nx.petersen_graph()])
def test_the_index_of_a_data_frame_is_no_end(gr, graph, name):
    frame = pd.DataFrame([(name(u), name(v)) for u, v in graph.edges()], columns=["a", "b"])
    wanted = gr.Graph(frame).edges
    assert gr.Graph(frame.itertuples()).edges == wanted
    assert gr.Graph(frame.itertuples(index=False)).edges == wanted
    with pytest.raises(gr.InputError, match="count the rows"):
        gr.Graph(frame.itertuples(name=None))
    weighted = frame.assign(weight=2)
    for rows in [weighted.itertuples(), weighted.set_index("a").itertuples()]:
        with pytest.warns(UserWarning, match="^dropped weights$"):
            assert gr.Graph(rows).edges == wanted


def test_lists_of_neighbours_are_no_edges(gr):
    for graph in [igraph.Graph.Ring(7), igraph.Graph.Famous("Petersen"), igraph.Graph.Full(4),
                  igraph.Graph.Lattice([2, 4], circular=False), igraph.Graph(4, [(1, 2)])]:
        found = gr.Graph(graph.get_adjlist())
        assert (found.n, found.edges) == (graph.vcount(), sorted(graph.get_edgelist()))
    with pytest.raises(gr.InputError, match="directed graph"):
        gr.Graph([[1, 2], [2, 3], [0, 1, 3], [0, 2]])
    assert gr.Graph([[0, 1], [1, 2], [2, 3], [3, 0]]).edges == [(0, 1), (0, 3), (1, 2), (2, 3)]
    with pytest.warns(UserWarning, match="^dropped weights$"):
        assert gr.Graph([(0, 2, 1), (1, 2, 3), (2, 3, 4)]).edges == [(0, 2), (1, 2), (2, 3)]
