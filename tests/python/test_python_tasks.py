"""solve, rate, decompose and the checks, against brute force and against the program."""
import ast
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
from itertools import permutations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

pytestmark = pytest.mark.filterwarnings("error")
TIMES = ("seconds", "cpu_seconds", "read_seconds", "peak_memory_mb", "phases", "graph")


def named(graph):
    return nx.relabel_nodes(graph, lambda v: f"v{v}")


def flags(options):
    return [word for key in options for word in ("--" + key.replace("_", "-"), options[key])]


def first_fit(graph, order):
    return len(set(nx.greedy_color(graph, lambda *_: order).values()))


def test_the_numbers_are_those_of_all_orders(gr):
    for graph in map(named, nx.graph_atlas_g()[1:53]):
        found, orders = gr.solve(graph), list(permutations(graph))
        assert found.lower == found.upper == first_fit(graph, found.order)
        assert found.lower == max(first_fit(graph, order) for order in orders)
        found = gr.solve(graph, "partial")
        assert found.upper == max(gr.replay(graph, order, "partial") for order in orders)


@pytest.mark.parametrize("task, graph, options", [
    ("solve", nx.petersen_graph(), {"algorithm": "exact"}),
    ("solve", nx.petersen_graph(), {"algorithm": "exact", "k": 5}),
    ("solve", nx.path_graph(20), {"algorithm": "deterministic", "k": 3}),
    ("solve", nx.path_graph(20), {"algorithm": "one-pass"}),
    ("solve", nx.path_graph(9), {"problem": "partial", "algorithm": "randomized", "k": 3,
                                 "structure": "degenerate"}),
    ("rate", nx.cycle_graph(9), {"problem": "partial", "k": 3, "trials": 3e6, "seed": 2**64 - 1}),
    ("decompose", nx.complete_bipartite_graph(3, 150), {"k": 3}),
    ("decompose", nx.complete_graph(4), {"k": 3})])
def test_a_record_is_the_programs(gr, grundy, tmp_path, task, graph, options):
    graph, options = named(graph), {**options, "threads": 1}
    nx.write_graphml(graph, tmp_path / "g.graphml")
    expected = grundy.record(task, tmp_path / "g.graphml", *flags(options))
    for given in (graph, tmp_path / "g.graphml"):
        found = getattr(gr, task)(given, **options)
        assert {key: value for key, value in found.record.items() if key not in TIMES} == {
            key: value for key, value in expected.items() if key not in TIMES}
        assert (found.order, found.answer) == (expected.get("order", []), expected.get("answer"))
    assert found.lower <= gr.solve(graph, found.record["problem"]).lower <= found.upper


def test_bicliques_go_from_decompose_to_a_search(gr):
    graph = nx.relabel_nodes(nx.complete_bipartite_graph(3, 150), lambda v: (v,))
    bicliques = gr.decompose(graph, 3).bicliques
    assert bicliques and all(graph.has_edge(u, v) for left, right in bicliques
                             for u in left for v in right)
    options = {"problem": "partial", "k": 3, "trials": 100}
    assert gr.rate(graph, bicliques=bicliques, **options).record["ell"] == len(bicliques)
    planted = gr.generate("planted-bicliques", n=60, d=1, ell=2, side=8)
    assert gr.rate(planted, structure="given", **options).record["ell"] == 2
    with pytest.raises(gr.InputError, match=r"bicliques\[0\]: .* between '\(0,\)' and '\(1,\)'"):
        gr.rate(graph, bicliques=[([(0,)], [(1,)])], **options)
    with pytest.raises(gr.InputError, match="go with problem 'partial'"):
        gr.solve(graph, bicliques=bicliques)
    with pytest.raises(gr.InputError, match="bicliques"):
        gr.rate(graph, structure="given", **options)


def test_an_estimate_is_marked_and_equals_the_commands(gr, grundy):
    found = gr.estimate(gr.generate("binomial-tree", k=6), k=6, preset="paper", rounds=20)
    command = grundy.record("estimate", "-", "-k", 6, "--preset", "paper", "--rounds", 20,
                            stdin=grundy("generate", "binomial-tree", "k=6").stdout)
    assert found.answer == "yes" and found.record["estimated"]
    assert found.estimates["rate_high_log10"] == command["rate_high_log10"]
    assert found.estimates.keys() == {key for key in command if key.endswith("log10")} - {
        "bound_log10"}
    assert "estimated rate 10^-24.60" in repr(found) and "projected time" in repr(found)


def test_a_warning_names_the_callers_nodes(gr):
    graph = nx.relabel_nodes(nx.cycle_graph(4), lambda v: 10 + v)
    with pytest.warns(UserWarning, match="form a biclique") as caught:
        gr.solve(graph, algorithm="deterministic", k=2, i=2, j=2)
    sides = re.findall(r"\[.*?\]", str(caught[0].message))
    assert sorted(map(ast.literal_eval, sides)) == [[10, 12], [11, 13]]


def test_a_forked_process_can_search_after_its_parent(site):
    code = """
import grundy, multiprocessing
def number(seed):
    found = grundy.solve(grundy.generate('gnp', n=16, p=0.5, seed=seed), threads=3)
    return found.lower, found.upper
here = list(map(number, range(4)))
with multiprocessing.get_context('fork').Pool(2) as pool:
    assert pool.map(number, range(4)) == here
"""
    subprocess.run([sys.executable, "-c", code], cwd=site, check=True, timeout=50)


@pytest.mark.parametrize("task, options", [
    ("solve", {"problem": "partail"}), ("solve", {"algorithm": "hybrid"}), ("solve", {"k": -1}),
    ("solve", {"k": 2.5}), ("solve", {"time_limit": float("nan")}), ("solve", {"seed": 2**64}),
    ("solve", {"algorithm": "deterministic", "k": 40}), ("rate", {"k": 3})])
def test_bad_options_get_the_programs_message(gr, grundy, tmp_path, task, options):
    nx.write_graphml(nx.path_graph(50), tmp_path / "g.graphml")
    told = grundy(task, tmp_path / "g.graphml", *flags(options), status=2).stderr
    with pytest.raises(gr.InputError) as caught:
        getattr(gr, task)(nx.path_graph(50), **options)
    assert str(caught.value).replace("_", "-").split(", not ")[0] in told


def test_bad_files_and_families_get_the_programs_message(gr, grundy, tmp_path):
    (tmp_path / "bad.col").write_text("p edge 2 1\ne 1 3\n")
    for words, call in (
            (["solve", tmp_path / "bad.col"], lambda: gr.solve(tmp_path / "bad.col")),
            (["solve", tmp_path / "none.col"], lambda: gr.solve(tmp_path / "none.col")),
            (["generate", "gnq"], lambda: gr.generate("gnq")),
            (["generate", "gnp", "n=5", "p=2"], lambda: gr.generate("gnp", n=5, p=2))):
        with pytest.raises(ValueError) as caught:
            call()
        assert grundy(*words, status=2).stderr == f"grundy: error: {caught.value}\n"


def test_options_are_taken_as_python_has_them(gr):
    assert gr.solve([(1, 2)], k=np.int8(2), time_limit=np.float32(5), seed=None).answer == "yes"
    with pytest.warns(UserWarning, match="trials has no effect on algorithm 'exact'"):
        gr.solve([(1, 2)], algorithm="exact", trials=5)
    for options, message in (({"timelimit": 1}, "time_limit"), ({"k": True}, "whole number"),
                             ({"k": object()}, "object"), ({"task": "rate"}, "task"),
                             ({"proof": True}, "file name")):
        with pytest.raises(gr.InputError, match=message):
            gr.solve([(1, 2)], **options)


def test_an_order_has_each_node_once(gr):
    graph = nx.path_graph([10, 20, 30, 40])
    assert gr.replay(graph, iter([10, 40, 20, 30])) == gr.replay(graph, "10 40 20 30".split()) == 3
    for order, message in (([10, 20, 30], "lacks vertex '40'"), ([10, 20, 20], "'20' twice"),
                           ([10, 1], "no vertex 1"), ([[10]], r"no vertex \[10\]")):
        with pytest.raises(gr.InputError, match=message):
            gr.replay(graph, order)


def test_a_proof_holds_for_its_graph_and_problem_alone(gr, tmp_path):
    graph, proof = nx.karate_club_graph(), tmp_path / "karate.proof"
    for problem in ("partial", "grundy"):
        assert gr.solve(graph, problem, proof=proof).upper == gr.check_proof(graph, proof, problem)
    with pytest.raises(gr.InputError, match="for problem grundy, not partial"):
        gr.check_proof(graph, proof, "partial")
    with pytest.raises(gr.InputError, match="karate.proof:"):
        gr.check_proof(nx.complete_graph(34), proof)
    with pytest.raises(gr.InputError, match="cannot read the proof"):
        gr.check_proof(graph, tmp_path / "none")
    nx.write_graphml(nx.path_graph(3), tmp_path / "g.graphml")
    with pytest.raises(gr.InputError, match="not overwritten"):
        gr.solve(tmp_path / "g.graphml", proof=tmp_path / "g.graphml")
    with pytest.warns(UserWarning, match="No space left"):
        found = gr.solve(graph, proof="/dev/full")
    assert found.record["status"] == "error" and found.upper >= 7


def test_other_threads_run_during_a_search(gr):
    graph = gr.generate("gnp", n=150, p=0.5)
    search = threading.Thread(target=gr.solve, args=[graph], kwargs={"time_limit": 0.5})
    search.start()
    turns = 0
    while search.is_alive():
        turns += 1
        time.sleep(0.001)
    assert turns > 10


def test_python_can_end_during_a_daemon_threads_search(site):
    code = """
import grundy, threading, time
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)
slow = Slow()
graph = grundy.generate('gnp', n=150, p=0.5)
threading.Thread(target=grundy.solve, args=[graph], daemon=True).start()
time.sleep(0.1)
"""
    subprocess.run([sys.executable, "-c", code], cwd=site, check=True, timeout=50)


@pytest.mark.parametrize("call", [
    "solve(generate('gnp', n=150, p=0.5), time_limit=1e6)",
    "greedy(generate('gnp', n=150, p=0.5), time_limit=1e6)",
    "rate(generate('gnp', n=9, p=0.5), 'partial', k=3, trials=1e18)"])
def test_ctrl_c_stops_a_search_and_not_the_next(site, call):
    code = f"""
import os, signal, threading
from grundy import *
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.2, os.kill, [os.getpid(), {int(signal.SIGINT)}]).start()
    {call}
except KeyboardInterrupt as stop:
    assert stop.result.record["interrupted"] and "interrupted" in stop.__notes__[0]
    assert stop.result.lower == len(stop.result.witness) <= stop.result.upper
    print(solve(generate('queen', rows=4, columns=4), algorithm='exact').record['status'])
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=site, capture_output=True, text=True,
                          timeout=60)
    assert (done.stdout, done.stderr) == ("ok\n", "")


@pytest.mark.parametrize("problem", ["grundy", "partial"])
def test_the_notebook_shows_a_true_witness_as_text(gr, problem):
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: f"<script>&\"{v}")
    found = gr.solve(graph, problem)
    page = ElementTree.fromstring(found._repr_html_())
    assert page.find(".//script") is None and page.findtext("b").endswith("Γ = 4")
    rows = [[cell.text for cell in row] for row in page.findall(".//tr")[1:]]
    assert {row[0] for row in rows} == set("1234")
    for color, dominator, *below in rows:
        assert len(set(below) & set(graph[dominator])) == int(color) - 1


@pytest.mark.parametrize("problem", ["grundy", "partial", "connected"])
def test_a_witness_forces_its_colours_and_is_drawn(gr, grundy, tmp_path, problem):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda v: (v, "<b>"))
    found = gr.solve(graph, problem, threads=1)
    kept = graph.subgraph(node for members in found.witness for node in members)
    assert len(found.witness) == found.lower == gr.solve(kept, problem).upper and len(kept) < 34
    drawing = gr.draw(found, tmp_path / "w.svg", layout="graph")
    assert (tmp_path / "w.svg").read_text() == drawing._repr_svg_()
    texts = {each.text for each in ElementTree.parse(tmp_path / "w.svg").iter()}
    assert texts & set(map(str, graph)) == set(map(str, kept))
    for result, options, message in (
            (graph, {}, "takes the result"), (found, {"layout": "ring"}, "neither graph nor table"),
            (found, {"out": tmp_path / "w.jpg"}, "must end in"),
            (gr.solve([(1, 2)], algorithm="one-pass", k=3), {}, "no order")):
        with pytest.raises(gr.InputError, match=message):
            gr.draw(result, **options)


def test_greedy_has_the_callers_nodes_and_the_programs_figures(gr, grundy, tmp_path):
    graph = named(nx.karate_club_graph())
    nx.write_graphml(graph, tmp_path / "g.graphml")
    expected = grundy.record("greedy", tmp_path / "g.graphml", "--trials", 50, "--seed", 3)
    found = pickle.loads(pickle.dumps(gr.greedy(graph, trials=50, seed=3)))
    assert all(found.record[key] == expected[key] for key in ("clique", "heuristics", "random"))
    assert found.clique == expected["clique"] and sum(found.random.values()) == 50
    assert all(first_fit(graph, order) == colors for colors, order in found.heuristics.values())
    assert found.critical and found.lower == found.upper == 7
    assert list(map(set, found.witness)) == list(map(set, found.record["witness"]))
    assert f"forced by {sum(map(len, found.witness))} of 34" in gr.draw(found).dot
    assert "dsatur" in str(found) and found.figure(tmp_path / "f.svg") in found._repr_html_()
    ElementTree.fromstring(found._repr_html_())
    with pytest.raises(gr.InputError, match="problem: unknown option"):
        gr.greedy(graph, problem="partial")


def test_a_large_witness_is_cut(gr):
    page = gr.solve(nx.complete_graph(300))._repr_html_()
    assert "40 of 300 rows" in page and len(page) < 200_000


def test_stubs_and_help_have_the_commands_options(gr, grundy, site):
    assert (site / "grundy/py.typed").exists()
    stub = (site / "grundy/__init__.pyi").read_text()
    keywords = {node.name: {each.arg for each in node.args.args[1:] + node.args.kwonlyargs}
                for node in ast.parse(stub).body if isinstance(node, ast.FunctionDef)}
    assert "proof: bool" not in gr.solve.__doc__
    assert keywords["greedy"] == {"time_limit", "trials", "seed", "threads", "memory_mb"}
    for task in ("solve", "rate", "decompose"):
        listed = re.findall(r"^ +--?([\w-]+) [A-Zt]", grundy(task, "--help").stdout, re.MULTILINE)
        offered = {flag.replace("-", "_") for flag in listed} - keywords["load_graph"]
        assert {"k", "time_limit"} <= keywords[task] <= offered
        assert keywords[task] >= offered & set(re.findall(r'"(\w+)":', grundy("schema").stdout))
        assert all(key in getattr(gr, task).__doc__ for key in keywords[task])
    assert set(gr.__all__) == set(keywords) | set(re.findall(r" as (\w+)", stub))


def test_python_goes_on_where_the_system_refuses_threads(site):
    script = """
import grundy, resource, warnings
graph = grundy.generate('gnp', n=25, p=0.5)
with open('/proc/self/statm') as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
for spare_mb in 6, 4000:
    resource.setrlimit(resource.RLIMIT_AS, (used + (spare_mb << 20), resource.RLIM_INFINITY))
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter('always')
        found = grundy.solve(graph, threads=128, time_limit=0.2)
    assert grundy.replay(graph, found.order) == found.lower > 5
    assert 'of the 128 threads' in str(said[0].message)
"""
    subprocess.run([sys.executable, "-c", script], cwd=site, check=True, timeout=60)


def test_python_keeps_the_bounds_where_the_system_refuses_memory(site):
    script = """
import grundy, resource
graph = grundy.generate('gnm', n=30000, m=150000)
with open('/proc/self/statm') as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (24 << 20), resource.RLIM_INFINITY))
found = grundy.solve(graph, threads=1, time_limit=20)
resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
assert found.record['status'] == 'out-of-memory'
assert 5 < grundy.replay(graph, found.order) == found.lower < found.upper < 30
"""
    subprocess.run([sys.executable, "-c", script], cwd=site, check=True, timeout=60)
