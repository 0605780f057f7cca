"""`info`, `convert` and the readers, against nauty, NetworkX, igraph and SciPy."""
import json
import resource
import select
import shutil
import subprocess

import igraph
import networkx as nx
import pytest
import scipy.io

CYCLE = b"p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"
GRAPHS = [nx.gnp_random_graph(n, p, seed=n) for n, p in [(8, 0.5), (16, 0.3), (63, 0.2), (70, 0.9)]]


def nauty(tool, *words, stdin=""):
    program = shutil.which(f"nauty-{tool}") or tool
    return subprocess.run(
        [program, "-q", *words], input=stdin, capture_output=True, text=True, check=True).stdout


def edge_set(graph, name=str):
    return {frozenset(map(name, edge)) for edge in graph.edges()}


def as_read(grundy, path, *flags):
    return nx.parse_graphml(grundy("convert", path, "--to", "graphml", *flags).stdout)


@pytest.mark.parametrize("kind, ours", [("-g", "graph6"), ("-s", "sparse6")])
def test_streams_agree_with_nauty_byte_for_byte(grundy, kind, ours):
    stream = "".join(nauty("geng", str(n)) for n in range(1, 9))
    stream += "".join(nauty("genrang", "-g", "-S1", "-P1/9", n, "40") for n in ["16", "62", "63"])
    theirs = nauty("copyg", kind, stdin=stream)
    assert grundy("convert", "-", "--to", ours, stdin=stream).stdout == theirs
    assert grundy("convert", "-", "--to", "graph6", stdin=theirs).stdout == stream


def test_digraph6_gives_the_underlying_graphs(grundy):
    stream = nauty("genrang", "-z", "-S1", "-P1/4", "9", "30")
    done = grundy("convert", "-", "--to", "sparse6", stdin=stream)
    assert done.stdout == nauty("underlyingg", stdin=stream)
    assert len(done.stderr.splitlines()) == 1


def test_info_gives_networkx_figures_for_each_graph_in_order(grundy):
    stream = nauty("geng", "6")
    records = grundy.records("info", "-", stdin=stream)
    assert len(records) == 156
    for line, record in zip(stream.split(), records):
        graph = nx.from_graph6_bytes(line.encode())
        degrees = [degree for _, degree in graph.degree()]
        assert record == {
            "schema": 1, "format": "graph6", "n": 6, "m": graph.number_of_edges(),
            "min_degree": min(degrees), "max_degree": max(degrees),
            "mean_degree": pytest.approx(sum(degrees) / 6),
            "degeneracy": max(nx.core_number(graph).values()),
            "components": nx.number_connected_components(graph),
            "largest_component": max(map(len, nx.connected_components(graph))),
            "isolated": degrees.count(0)}


def test_info_speaks_to_people_and_of_the_empty_graph(grundy):
    assert "degeneracy  2" in grundy("info", "-", stdin=CYCLE.decode()).stdout
    record = grundy.record("info", "-", stdin="p edge 0 0\n")
    assert (record["n"], record["mean_degree"], record["components"]) == (0, 0, 0)


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_a_stream_is_answered_before_it_ends(grundy, line_end):
    with subprocess.Popen([grundy.path, "info", "-", "--json"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write((b"DQc" + line_end) * 300)
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 60)[0]
        assert json.loads(process.stdout.readline())["m"] == 4
        process.stdin.close()
        process.stdout.read()


@pytest.mark.parametrize("name, write", [
    ("g", nx.write_edgelist), ("g", nx.write_weighted_edgelist), ("g", nx.write_graphml),
    ("g", nx.write_gml), ("g.adjlist", nx.write_adjlist), ("g", nx.write_pajek),
    ("g", nx.write_gexf),
    ("g", lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph)))),
    ("g", lambda graph, path: nx.write_adjlist(graph, path, delimiter=",")),
    ("g", lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path)),
    ("g", lambda graph, path: nx.write_edgelist(graph, path, delimiter=",")),
    ("g", lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path))])
def test_files_from_networkx_are_read(grundy, tmp_path, name, write):
    for plain in GRAPHS:
        graph = nx.relabel_nodes(plain, lambda v: f"é{v}&")
        nx.set_edge_attributes(graph, 0.5, "weight")
        nx.set_edge_attributes(graph, "a, b", "note")
        write(graph, tmp_path / name)
        assert edge_set(as_read(grundy, tmp_path / name)) == edge_set(graph)


@pytest.mark.parametrize("extension, read", [
    ("edges", nx.read_edgelist), ("adjlist", nx.read_adjlist), ("gml", nx.read_gml),
    ("graphml", nx.read_graphml), ("s6", nx.read_sparse6),
    ("mtx", lambda path: nx.from_scipy_sparse_array(scipy.io.mmread(path)))])
def test_networkx_reads_what_is_written(grundy, tmp_path, extension, read):
    for graph in GRAPHS:
        path = tmp_path / f"g.{extension}"
        grundy("convert", "-", path, stdin=nx.to_graph6_bytes(graph).decode())
        assert edge_set(read(str(path))) == edge_set(graph)


def with_awkward_names(tmp_path, patterns):
    graph = nx.relabel_nodes(GRAPHS[2], lambda v: patterns[v % len(patterns)].format(v))
    nx.write_graphml(graph, tmp_path / "named.graphml")
    return graph, tmp_path / "named.graphml"


def igraph_edges(graph, attribute):
    return {frozenset(graph.vs[end][attribute] for end in edge.tuple) for edge in graph.es}


@pytest.mark.parametrize("extension, read", [
    ("edges", lambda path: edge_set(nx.read_edgelist(path))),
    ("ncol", lambda path: edge_set(nx.read_edgelist(path))),
    ("adjlist", lambda path: edge_set(nx.read_adjlist(path))),
    ("gml", lambda path: edge_set(nx.read_gml(path))),
    ("graphml", lambda path: edge_set(nx.read_graphml(path))),
    ("ncol", lambda path: igraph_edges(igraph.Graph.Read(path), "name")),
    ("gml", lambda path: igraph_edges(igraph.Graph.Read(path), "label")),
    ("graphml", lambda path: igraph_edges(igraph.Graph.Read(path), "id"))])
def test_networkx_and_igraph_read_awkward_names_back(grundy, tmp_path, extension, read):
    graph, source = with_awkward_names(
        tmp_path, ["GO:{}", "sp|{}|x", "a,{}", "b{};", "c{}:", '5"{}', "{}%", "<{}>", "({})"])
    path = tmp_path / f"g.{extension}"
    assert grundy("convert", source, path).stderr == ""
    assert read(str(path)) == edge_set(as_read(grundy, path)) == edge_set(graph)


def test_names_that_other_readers_would_miss_are_told_of(grundy, tmp_path):
    graph, source = with_awkward_names(tmp_path, ["New York {}"])
    assert "NetworkX" in grundy("convert", source, tmp_path / "g.edges").stderr
    assert "NCOL cannot" in grundy("convert", source, tmp_path / "g.ncol").stderr
    assert edge_set(as_read(grundy, tmp_path / "g.ncol")) == edge_set(graph)
    assert "not written" in grundy("convert", source, tmp_path / "g.gexf", status=2).stderr


def test_igraph_reads_ncol_that_is_numbered_from_zero_as_an_edge_list(grundy, tmp_path):
    graph = nx.petersen_graph()
    nx.write_graph6(graph, tmp_path / "g.g6")
    grundy("convert", tmp_path / "g.g6", tmp_path / "g.ncol")
    again = igraph.Graph.Read_Edgelist(str(tmp_path / "g.ncol"), directed=False)
    assert sorted(again.get_edgelist()) == sorted(graph.edges())


def test_igraph_reads_pairs_whatever_the_names_were(grundy, tmp_path):
    source, path = tmp_path / "g.col", tmp_path / "g.edges"
    source.write_text("p edge 3 2\ne 1 3\ne 2 3\n")
    assert "numbered from 0" in grundy("convert", source, path, "--to", "pairs").stderr
    assert igraph.Graph.Read(str(path)).get_edgelist() == [(0, 2), (1, 2)]
    source.write_text("p edge 3 1\ne 1 2\n")
    assert "without edges" in grundy("convert", source, path, "--to", "pairs", status=2).stderr
    assert path.read_text() == "0 2\n1 2\n"


@pytest.mark.parametrize("extension, flags", [
    ("graphml", ["--names", "name"]), ("gml", ["--names", "name"]), ("net", []), ("ncol", [])])
def test_files_from_igraph_keep_their_names(grundy, tmp_path, extension, flags):
    graph = igraph.Graph(list(GRAPHS[2].edges()))
    letter = "e" if extension == "ncol" else "é"  # igraph 0.11 writes only ASCII in NCOL
    graph.vs["name"] = [f"{letter}&{v}" for v in range(graph.vcount())]
    graph.es["weight"] = 2
    if extension == "net":
        graph.vs["id"] = graph.vs["name"]
    path = tmp_path / f"g.{extension}"
    graph.write(str(path))
    assert edge_set(as_read(grundy, path, *flags)) == igraph_edges(graph, "name")


def test_people_are_told_what_was_guessed(grundy):
    told = "an edge list, split at semicolons"
    table = "a;b\nb;c\n"
    assert f"read as     {told}" in grundy("info", "-", stdin=table).stdout
    assert grundy.record("info", "-", stdin=table)["read_as"].startswith(told)
    assert f"standard input: read as {told}" in grundy("solve", "-", stdin=table).stderr
    assert grundy("solve", "-", "--json", stdin=table).stderr == ""


def test_a_sweep_says_once_what_was_guessed(grundy, tmp_path):
    (tmp_path / "ties.txt").write_text("a;b\nb;c\n")
    (tmp_path / "sweep.json").write_text(json.dumps({
        "name": "ties", "instances": [{"file": "ties.txt"}],
        "runs": [{"problem": "partial", "algorithm": "exact"}]}))
    done = grundy("run", tmp_path / "sweep.json", "--out", tmp_path / "out")
    assert done.stderr.count("ties.txt: read as an edge list, split at semicolons") == 1


def test_a_doubt_is_in_the_record_and_a_caution_until_it_is_settled(grundy, tmp_path):
    path, out = tmp_path / "ties.txt", tmp_path / "out"
    path.write_text("ann bo\ncy di\ndi ed\n")
    doubt = grundy.record("solve", path)["doubt"]
    assert "--header" in doubt and grundy.record("info", path)["doubt"] == doubt
    assert "doubt" not in grundy.record("solve", path, "--header", "no")
    for options in [{}, {"header": "no"}]:
        (tmp_path / "sweep.json").write_text(json.dumps({
            "name": "ties", "instances": [{"file": "ties.txt", **options}],
            "runs": [{"problem": "partial", "algorithm": "exact"}]}))
        grundy("run", tmp_path / "sweep.json", "--out", out)
        (record,) = map(json.loads, (out / "records.jsonl").read_text().splitlines())
        assert record.get("doubt") == (None if options else doubt)
        done = grundy("status", out)
        cautioned = f"doubtful reading of ties.txt: {doubt}" in done.stdout + done.stderr
        assert cautioned != bool(options)


@pytest.mark.parametrize("short, name", [("g6", "graph6"), ("S6", "sparse6")])
def test_generate_takes_an_extension_for_its_format(grundy, short, name):
    words = ["generate", "gnp", "n=6", "p=0.5", "count=2", "--format"]
    assert grundy(*words, short).stdout == grundy(*words, name).stdout
    assert len(grundy(*words, short).stdout.split()) == 2


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
@pytest.mark.parametrize("dense", [False, True])
def test_matrices_from_scipy_are_read(grundy, tmp_path, symmetry, dense):
    graph = GRAPHS[1]
    matrix = nx.to_scipy_sparse_array(graph) * (1 + 0j if symmetry == "hermitian" else 0.5)
    scipy.io.mmwrite(tmp_path / "g.mtx", matrix.toarray() if dense else matrix, symmetry=symmetry)
    assert edge_set(as_read(grundy, tmp_path / "g.mtx")) == edge_set(graph, lambda v: str(v + 1))


def test_xml_that_outgrows_memory_is_not_called_broken(grundy, tmp_path):
    def run(path):
        return subprocess.run(
            [grundy.path, "info", path], capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (150 << 20, 150 << 20)))

    (tmp_path / "small").write_text("<graphml><graph/></graphml>")
    if run(tmp_path / "small").returncode != 0:
        pytest.skip("a sanitizer needs more memory than the limit")
    (tmp_path / "large").write_text(f"<graphml><graph/>{'<a/>' * 4_000_000}</graphml>")
    assert run(tmp_path / "large").stderr == "grundy: error: out of memory\n"


def test_a_broken_file_is_named_with_its_line(grundy, tmp_path):
    (tmp_path / "bad.col").write_text("p edge 2 1\ne 1 3\n")
    done = grundy("info", tmp_path / "bad.col", status=2)
    assert "bad.col: line 2: vertex 3 is out of range" in done.stderr
    assert done.stdout == ""


def test_convert_says_when_names_are_lost_or_risky(grundy):
    done = grundy("convert", "-", "--to", "dimacs", stdin="from,to\nb,a\n")
    assert done.stdout == "p edge 2 1\ne 1 2\n"
    assert "'b' becomes 1" in done.stderr
    assert "formula" in grundy("convert", "-", "--to", "csv", stdin="a =b\n").stderr
    assert grundy("convert", "-", "--to", "metis", stdin=CYCLE.decode()).stderr == ""


def test_convert_picks_one_graph_of_many(grundy):
    stream = "A?\nA_\n"
    assert "--index" in grundy("convert", "-", "--to", "dimacs", stdin=stream, status=2).stderr
    assert grundy("convert", "-", "--to", "g6", "--index", 1, stdin=stream).stdout == "A_\n"
    grundy("convert", "-", "--to", "g6", "--index", 2, stdin=stream, status=2)


def test_a_failed_conversion_loses_nothing(grundy, tmp_path):
    old = tmp_path / "old.g6"
    old.write_text("DQc\n")
    grundy("convert", "-", old, stdin="A_\nbroken\n", status=2)
    grundy("convert", old, old, status=2)
    grundy("convert", old, tmp_path / "new.unknown", status=2)
    grundy("convert", old, tmp_path / "new.col.gz", status=2)
    assert "cannot write" in grundy("convert", old, tmp_path / "no/new.col", status=2).stderr
    assert old.read_text() == "DQc\n"
    assert list(tmp_path.iterdir()) == [old]
