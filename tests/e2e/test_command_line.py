"""solve, rate, decompose, verify and generate, as a user types them."""
import json
import os
import re
import select
import signal
import subprocess
import sys
import time

import networkx as nx
import pytest

PATH = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n"


def commands(grundy):
    return re.findall(r"^  (\w+)  ", grundy("--help").stdout, re.MULTILINE)


def test_each_command_has_help_with_an_example(grundy):
    assert {"run", "solve", "rate", "verify", "info", "report"} <= set(commands(grundy))
    for name in commands(grundy):
        assert f"grundy {name}" in grundy(name, "--help").stdout.split("Example")[1]
    assert re.match(r"grundy \d+\.\d+\.\d+", grundy("--version").stdout)


@pytest.mark.parametrize("words, message", [
    ("slove -", "did you mean 'solve'"),
    ("solve - --time-limt 1", "did you mean '--time-limit'"),
    ("solve - --algorithm exakt", "did you mean 'exact'"),
    ("solve - --algorithm hybrid", "no 'hybrid' for problem grundy"),
    ("solve - -k -1", "-k: expected a whole number"),
    ("solve - -k 2.5", "-k: expected a whole number"),
    ("solve - -k 2 -k 3", "-k"),
    ("solve - --seed 18446744073709551616", "--seed: expected"),
    ("solve - --time-limit nan", "--time-limit: expected"),
    ("solve - --threads 0", "--threads: expected"),
    ("rate - -k 3", "--trials: missing"),
    ("solve - --problem partial --algorithm hybrid --structure given", "--bicliques"),
    ("solve", "GRAPH"),
    ("solve nowhere.col", "nowhere.col"),
    ("generate gnp n=5 q=0.5", "unknown parameter 'q'"),
    ("generate gnp n=5 p", "key=value"),
])
def test_bad_usage_is_explained(grundy, words, message):
    done = grundy(*words.split(), stdin=PATH, status=2)
    assert message in done.stderr and done.stdout == ""


def test_numbers_are_decimal_and_may_have_an_exponent(grundy):
    done = grundy("rate", "-", "-k", "03", "--trials", "1e4", "--seed", "010", "--json", stdin=PATH)
    record = json.loads(done.stdout)
    assert (record["k"], record["trials"], record["seed"]) == (3, 10000, 10)
    assert record["rate_low"] < record["rate"] < record["rate_high"]
    assert done.stderr == ""


def test_a_stream_is_answered_in_order_and_verifies(grundy, tmp_path):
    graphs = [nx.complete_graph(14 if index % 40 == 39 else index % 9) for index in range(200)]
    path = tmp_path / "many.g6"
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    records = grundy.records("solve", path, "--threads", 2)
    assert [record["upper"] for record in records] == [len(graph) for graph in graphs]
    lines = [json.dumps(record) for record in records]
    assert grundy("verify", path, "-", stdin="\n".join(lines)).stdout.count("verified") == 200
    assert "FAILED" in grundy("verify", path, "-", stdin="\n".join(lines[::-1]), status=1).stdout


def co_process(grundy, words):
    return subprocess.Popen([grundy.path, *words.split()], bufsize=0, stdin=subprocess.PIPE,
                            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def next_line(child):
    assert select.select([child.stdout], [], [], 60)[0], "it waits for more input"
    return child.stdout.readline()


@pytest.mark.parametrize("words", ["solve - --json", "solve - --problem partial --threads 2 --json",
                                   "rate - -k 2 --trials 10 --json", "decompose - -k 3 --json",
                                   "info - --json"])
def test_a_co_process_answers_before_it_waits(grundy, words):
    with co_process(grundy, words) as child:
        # One line, a long run, then a comment, a blank line and half a line after a graph.
        for text, sizes in [(b"Ch\n", [4]), (b"DQc\n" * 40, [5] * 40), (b"A_\n", [2]),
                            (b"Ch\n# next\n\n", [4]), (b"A_\nDQ", [2]), (b"c\r\n", [5]),
                            (nx.to_sparse6_bytes(nx.path_graph(30)), [30])]:
            child.stdin.write(text)
            assert [json.loads(next_line(child))["n"] for _ in sizes] == sizes
        child.stdin.close()
        assert (child.stdout.read(), child.wait()) == (b"", 0)


@pytest.mark.parametrize("line", [
    b"?\n", b"@\n", b"A_\n", b"Bw\r\n", b":An\n", b">>graph6<<Ch\n", b"# first\nCh\n",
    *[nx.to_graph6_bytes(nx.path_graph(n), header=False) for n in (17, 28, 60, 70)]])
def test_the_first_line_is_enough_to_guess_the_format(grundy, line):
    for words in ("solve -", "convert - --complement --to graph6"):
        with co_process(grundy, words) as child:
            child.stdin.write(line)
            assert next_line(child).endswith(b"\n")


def test_ctrl_c_in_a_co_process_does_not_wait_for_another_line(grundy):
    words = "solve - --problem partial --algorithm randomized -k 4 --preset paper --json"
    with subprocess.Popen([grundy.path, *words.split()], bufsize=0, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdin.write(nx.to_graph6_bytes(nx.complete_bipartite_graph(5, 6)))
        assert b"the search has up to 10^" in child.stderr.readline()
        child.send_signal(signal.SIGINT)
        assert json.loads(next_line(child))["interrupted"]
        assert child.wait(timeout=60) == 0


@pytest.mark.release_only
def test_the_manuals_recipe_for_serving_runs(grundy, root):
    section = (root / "docs/commands.md").read_text().split("## Streams of graphs")[1]
    (serving,) = re.findall(r"```python\n(.*?)```", section, re.DOTALL)
    path = os.path.dirname(grundy.path) + os.pathsep + os.environ["PATH"]
    assert subprocess.check_output([sys.executable, "-c", serving], text=True,
                                   env={**os.environ, "PATH": path}) == "4\n"


def test_graphs_before_a_broken_one_keep_their_results(grundy):
    done = grundy("solve", "-", "--format", "graph6", "--json", stdin="Ch\nCh\nC\n", status=2)
    assert len(done.stdout.splitlines()) == 2


def test_verify_takes_a_record_over_many_lines_and_refuses_a_forged_one(grundy, tmp_path):
    graph = tmp_path / "path.col"
    graph.write_text(PATH)
    record = grundy.record("solve", graph, "--problem", "partial")
    done = grundy("verify", graph, "-", stdin=json.dumps(record, indent=2))
    assert "last-fit uses 3" in done.stdout
    grundy("verify", graph, "-", stdin=json.dumps({**record, "lower": 4}), status=1)
    grundy("verify", graph, "-", stdin="{}", status=2)
    grundy("verify", graph, "-", stdin=json.dumps({**record, "schema": 2}), status=2)


def test_bicliques_pass_from_generate_and_decompose_to_solve(grundy, tmp_path):
    graph, given = tmp_path / "graph.col", tmp_path / "bicliques.json"
    solve = ["solve", graph, "--problem", "partial", "--algorithm", "deterministic", "-k", 3,
             "--bicliques", given]
    graph.write_text(grundy("generate", "planted-bicliques", "n=12", "d=0", "ell=1", "side=5",
                            "--bicliques", given).stdout)
    assert [grundy.record(*solve)[key] for key in ("answer", "ell", "d")] == ["no", 1, 0]
    given.write_text(grundy("decompose", graph, "-k", 3, "--json").stdout)
    assert grundy.record(*solve)["answer"] == "no"
    given.write_text('[{"left": ["1"], "right": ["1"]}]')
    assert "bicliques.json: bicliques[0]: not a biclique" in grundy(*solve, status=2).stderr


@pytest.mark.parametrize("preset, family", [("paper", "linear-forms"), ("tuned", "class-by-class")])
def test_a_piece_never_says_no(grundy, preset, family):
    graph = grundy("generate", "complete-bipartite", "a=2", "b=30").stdout
    solve = ["solve", "-", "--algorithm", "deterministic", "--preset", preset]

    def run(*options):
        return json.loads(grundy(*solve, "-k", 3, "--json", *options, stdin=graph).stdout)

    whole = run()
    assert (whole["answer"], whole["coloring_family"]) == ("no", family)
    assert not {"piece", "asked_pieces", "exhausted"} & whole.keys()
    pieces = [run("--pieces", 3, "--piece", piece, "--threads", 1 + piece) for piece in range(3)]
    assert {(one["status"], one["answer"], one["exhausted"], "upper" in one) for one in pieces} == {
        ("ok", "unknown", True, False)}
    assert len({one["search_order"] for one in pieces}) == 1
    assert sum(10 ** one["space_log10"] for one in pieces) == pytest.approx(
        10 ** whole["space_log10"])
    assert not any("pruned_log10" in one for one in pieces)
    assert "exhausted" not in run("--pieces", 3, "--time-limit", 0)
    hard = grundy("generate", "blown-up-partial", "n=300", "k=6").stdout
    cut = grundy.record(*solve, "--problem", "partial", "--structure", "degenerate", "-k", 6,
                        "--pieces", 3, "--time-limit", 0.1, stdin=hard, status=None)
    assert cut["status"] == "timeout" and "pruned_log10" not in cut
    assert preset == "paper" or not cut.get("covered")
    assert "below pieces" in grundy(*solve, "-k", 3, "--piece", 1, stdin=graph, status=2).stderr
    assert "needs k" in grundy(*solve, "--pieces", 2, stdin=graph, status=2).stderr


def test_the_text_tells_searched_colourings_from_those_ruled_out(grundy):
    def text(graph, *options):
        done = grundy("solve", "-", "--algorithm", "deterministic", "--without", "lists", "-k", 4,
                      *options, stdin=grundy("generate", *graph).stdout)
        assert "100%" not in done.stdout
        return " ".join(done.stdout.split())

    path, biclique = ["path", "n=9"], ["complete-bipartite", "a=3", "b=9"]
    assert "decided by pruning" in text(path) and "searched 0 colourings" in text(path)
    assert "ruled out the rest of 10^" in text(biclique)
    assert "ruled out the rest of this piece" in text(biclique, "--pieces", 2)
    assert "the rest" not in text(biclique, "--time-limit", 0)


def test_wrong_sides_give_a_warning_and_the_right_answer(grundy):
    cube = grundy("generate", "hypercube", "d=3").stdout
    done = grundy("solve", "-", "--algorithm", "deterministic", "-k", 4, "-i", 2, "--j", 2,
                  "--json", stdin=cube)
    record = json.loads(done.stdout)
    assert "not K_{2,2}-free" in done.stderr and "bound_log10" not in record["families"]
    assert record["answer"] == "yes" and len(record["homomorphism"]) == 8


def test_ctrl_c_prints_what_was_reached(grundy, tmp_path):
    graph = tmp_path / "graph.col"
    graph.write_text(grundy("generate", "complete-bipartite", "a=9", "b=9").stdout)
    child = subprocess.Popen(
        [grundy.path, "solve", graph, "--problem", "partial", "--algorithm", "randomized",
         "-k", "4", "--preset", "paper", "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert b"the search has up to 10^" in child.stderr.readline()
    time.sleep(0.1)
    child.send_signal(signal.SIGINT)
    record = json.loads(child.communicate(timeout=30)[0])
    assert (record["answer"], record["interrupted"], child.returncode) == ("unknown", True, 0)
    assert "no proof" in record["note"]


def test_a_closed_pipe_ends_quietly_and_a_full_disk_does_not(grundy):
    words = [grundy.path, "generate", "gnp", "n=300", "p=0.5"]
    reading, writing = os.pipe()
    os.close(reading)
    assert subprocess.run(words, stdout=writing, stderr=subprocess.PIPE).stderr == b""
    os.close(writing)
    with open("/dev/full", "w") as full:
        done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE)
    assert done.returncode != 0 and b"cannot write" in done.stderr


def test_names_cannot_drive_the_terminal(grundy):
    done = grundy("solve", "-", "--format", "graphml", status=None, stdin=(
        '<graphml><graph><node id="a&#27;[2J"/><node id="b"/>'
        '<edge source="b" target="a&#27;[2J"/></graph></graphml>'))
    assert "[2J" in done.stdout + done.stderr and "\x1b" not in done.stdout + done.stderr


def test_what_solve_says_of_a_graphs_place_leads_to_that_graph(grundy, tmp_path):
    file = tmp_path / "many.g6"
    file.write_text("A_\nBw\nC~\n")
    for record in grundy.records("solve", file):
        chosen = grundy("convert", file, "-", "--to", "graph6", "--index", record.get("index", 0))
        again = grundy.record("solve", "-", "--format", "graph6", stdin=chosen.stdout)
        assert again["n"] == record["n"]
    assert f"({file}, index 2: 4 vertices" in grundy("solve", file).stdout
