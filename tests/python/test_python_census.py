"""count, pick, and graph6 strings as graphs."""
import itertools
import math
import pickle

import networkx as nx
import pytest

PETERSEN = "IheA@GUAo"
ATLAS = nx.graph_atlas_g()[:209]  # all graphs of up to 6 vertices


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


def test_a_graph6_string_is_a_graph_unless_a_file_has_that_name(gr, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    petersen = nx.petersen_graph()
    for text in (PETERSEN, nx.to_graph6_bytes(petersen), nx.to_sparse6_bytes(petersen)):
        assert gr.Graph(text).edges == sorted(petersen.edges)
    assert gr.solve(PETERSEN).lower == 4
    assert gr.Graph(graph6(nx.path_graph(100))).m == 99
    with pytest.raises(gr.InputError, match="no such file, and as graph6: a graph of 10 vertices"):
        gr.Graph(PETERSEN[:-1])
    (tmp_path / "Bw").write_text("p edge 2 1\ne 1 2\n")
    assert gr.Graph("Bw").n == 2


def test_count_takes_any_graphs_and_agrees_with_the_command(gr, grundy, tmp_path):
    path = tmp_path / "atlas.g6"
    path.write_text("".join(graph6(graph) + "\n" for graph in ATLAS))
    rows = grundy.records("count", path, "--by", "partial,chromatic", "--where", "m > 3",
                          "--examples")
    with open(path) as text, open(path, "rb") as binary:
        for graphs in (ATLAS, map(gr.Graph, ATLAS), text, binary, path, str(path)):
            counts = gr.count(graphs, ["partial", "chromatic"], "m > 3")
            assert counts == {(row["partial"], row["chromatic"]): row["count"] for row in rows}
            assert list(counts.examples.values()) == [row["example"] for row in rows]
            assert (counts.graphs, counts.open) == (209, 0)
    assert pickle.loads(pickle.dumps(counts)).examples == counts.examples
    assert gr.count([nx.path_graph(30), PETERSEN], "girth") == {5: 1, math.inf: 1}


def test_pick_is_lazy_and_gives_the_callers_graphs(gr):
    expected = [graph for graph in ATLAS if gr.solve(graph).lower == 5]
    assert list(gr.pick(ATLAS, "grundy == 5")) == expected
    cycles = map(nx.cycle_graph, itertools.count(3))
    assert len(next(gr.pick(cycles, "girth > 20 and chromatic == 2"))) == 22


def test_open_graphs_are_handed_over_or_warned_of(gr):
    hard = gr.generate("gnp", n=90, p=0.5)
    left = []
    counts = gr.count([hard, PETERSEN], "grundy", time_limit=0.05, on_open=left.append)
    assert (counts, counts.open, left) == ({4: 1}, 1, [hard])
    with pytest.warns(UserWarning, match="1 graph stayed open"):
        gr.count([hard], "grundy", time_limit=0.01)
    with pytest.warns(UserWarning, match="may meet the condition"):
        assert not list(gr.pick([hard], "grundy >= 38", time_limit=0.01))


def test_bad_input(gr):
    with pytest.raises(gr.InputError, match="where: column 5"):
        gr.pick([], "n > grundi")
    with pytest.raises(gr.InputError, match="by: unknown invariant"):
        gr.count([], "grundi")
    with pytest.raises(gr.InputError, match="time_limit"):
        gr.count([], time_limit=math.nan)
    with pytest.raises(gr.InputError, match="expected many graphs"):
        gr.count(nx.path_graph(3))
    picked = gr.pick(["Bw", "Bw", "I??"], "n == 3")
    assert [next(picked), next(picked)] == ["Bw", "Bw"]
    with pytest.raises(gr.InputError, match=r"graphs\[2\]"):
        next(picked)


def test_what_came_before_an_exception_is_kept(gr):
    def graphs(error):
        yield from ["Bw"] * 20
        raise error

    for source, error in ((graphs(OSError), OSError), (["Bw"] * 20 + ["B?"], gr.InputError)):
        hits = []
        with pytest.raises(error):
            hits.extend(gr.pick(source, "n / m == 1"))
        assert hits == ["Bw"] * 20
    with pytest.raises(KeyboardInterrupt) as stop:
        gr.count(graphs(KeyboardInterrupt), "n")
    assert stop.value.result == {3: stop.value.result.graphs}
