"""count, pick and sum."""
import collections
import csv
import io
import json
import os
import pty
import re
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

GENG = shutil.which("nauty-geng") or "geng"
PETERSEN = "IheA@GUAo"


def geng(*words):
    return subprocess.run([GENG, "-q", *map(str, words)], capture_output=True, text=True,
                          check=True).stdout


def counts(grundy, by, *words, **options):
    rows = grundy.records("count", "-", "--by", by, *words, **options)
    return {tuple(row[name] for name in by.split(",")): row["count"] for row in rows}


def started(grundy, *words, **options):
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    return subprocess.Popen([grundy.path, *words], text=True, **{**pipes, **options})


def send(process, text):
    process.stdin.write(text)
    process.stdin.flush()


@pytest.fixture(scope="module")
def hard(grundy):
    """No search settles its Γ in a moment."""
    return grundy("generate", "gnp", "n=90", "p=0.5", "--format", "graph6").stdout


@pytest.fixture
def environment(grundy, tmp_path):
    """For the manual's commands."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/nauty-geng").symlink_to(shutil.which(GENG))
    folders = [str(Path(grundy.path).parent), str(tmp_path / "bin"), os.environ["PATH"]]
    return {**os.environ, "PATH": os.pathsep.join(folders)}


def test_counts_agree_with_networkx_and_the_solver(grundy):
    lines = geng(6)
    graphs = [nx.from_graph6_bytes(line.encode()) for line in lines.split()]
    records = grundy.records("solve", "-", "--algorithm", "sat", stdin=lines)
    expected = collections.Counter(
        (g.number_of_edges(), nx.number_connected_components(g), max(map(len, nx.find_cliques(g))),
         min(map(len, nx.minimum_cycle_basis(g)), default="inf"), record["lower"])
        for g, record in zip(graphs, records, strict=True))
    assert counts(grundy, "m,components,clique,girth,grundy", stdin=lines) == expected


def test_the_stored_table_has_all_graphs_and_its_start_is_reproduced(grundy, root):
    stored = (root / "results/census/joint-counts.csv").read_text()
    totals = collections.Counter()
    for row in csv.DictReader(io.StringIO(stored)):
        totals[int(row["n"]), row["components"] == "1"] += int(row["count"])
    # OEIS A001349 and A000088.
    connected = [1, 1, 2, 6, 21, 112, 853, 11117, 261080, 11716571]
    every = [1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168]
    assert [totals[n, True] for n in range(1, 11)] == connected
    assert [totals[n, True] + totals[n, False] for n in range(1, 11)] == every
    fresh = grundy("count", "-", "--by", "n,components,chromatic,connected,grundy,partial", "--csv",
                   "--examples", stdin="".join(geng(n) for n in range(1, 9))).stdout
    assert stored.startswith(fresh) and stored[len(fresh):].startswith("9,")


def test_threads_and_formats_change_nothing(grundy, tmp_path):
    lines = geng(8)
    words = ("--by", "grundy,m", "--where", "partial > grundy", "--examples", "--csv")
    table = grundy("count", "-", *words, "--threads", 1, stdin=lines).stdout
    picked = grundy("pick", "-", *words[2:4], "--threads", 3, stdin=lines).stdout.split()
    chosen = set(picked)
    assert picked == [line for line in lines.split() if line in chosen]
    assert len(picked) == sum(int(row["count"]) for row in csv.DictReader(io.StringIO(table)))
    sparse = geng("-s", 8).splitlines(keepends=True)
    (tmp_path / "a.g6").write_text(">>graph6<<" + "\r\n".join(lines.split()[:5000]))
    (tmp_path / "b.s6").write_text("".join(sparse[5000:]))
    assert grundy("count", "a.g6", "b.s6", *words, "--threads", 3, cwd=tmp_path).stdout == table


def test_picks_exit_status(grundy, hard):
    def pick(where, stdin, status, *words):
        return grundy("pick", "-", "--where", where, "--time-limit", 0.05, *words, stdin=stdin,
                      status=status)

    assert pick("grundy == 4", PETERSEN, 0).stdout == PETERSEN + "\n"
    assert pick("grundy == 5", PETERSEN, 1).stdout == ""
    assert "no graph" in pick("n > 0", "", 1).stderr
    left_open = pick("grundy >= 38", hard, 3)
    assert left_open.stdout == "" and "1 graph stayed open" in left_open.stderr
    assert pick("grundy >= 38", hard, 3, "--open", "-").stdout == hard
    # Bounds decide these.
    assert pick("grundy >= 10", hard, 0).stdout == hard
    assert pick("grundy >= 38 and m < 5", hard, 1).stdout == ""
    with open("/dev/full", "w") as full:
        with started(grundy, "pick", "-", "--where", "n > 0", stdout=full) as process:
            process.communicate(PETERSEN)
    assert process.returncode == 2


def test_an_open_graph_is_counted_apart_in_every_form(grundy, hard, tmp_path):
    def count(*words):
        return grundy("count", "-", "--by", "grundy", "--time-limit", 0.05, *words, cwd=tmp_path,
                      stdin=hard + PETERSEN).stdout

    assert list(map(json.loads, count("--json", "--open", "open.g6").splitlines())) == [
        {"grundy": 4, "count": 1}, {"grundy": None, "count": 1, "open": True}]
    assert (tmp_path / "open.g6").read_text() == hard
    assert count("--csv") == "grundy,count,note\n4,1,\n,1,open\n"
    assert "open, and in no row: 1 graph" in count() and "open, and" in count("--latex")
    refused = grundy("count", "open.g6", "--open", "open.g6", cwd=tmp_path, status=2)
    assert "overwritten" in refused.stderr and (tmp_path / "open.g6").read_text() == hard


def test_larger_graphs_are_settled(grundy):
    cube = grundy("generate", "hypercube", "d=5").stdout
    assert counts(grundy, "girth,clique,chromatic,connected,grundy,partial", stdin=cube) == {
        (4, 2, 2, 2, 6, 6): 1}


def test_pick_answers_and_stops_while_the_generator_is_silent(grundy):
    with started(grundy, "pick", "-", "--where", "girth == 5") as process:
        send(process, f"Bw\n{PETERSEN}\n")
        assert process.stdout.readline() == PETERSEN + "\n"
    with started(grundy, "pick", "-", "--where", "girth >= 5", "--first") as process:
        send(process, f"Bw\n{PETERSEN}\nB?\nbroken\n")
        assert process.wait(60) == 0 and process.stdout.read() == PETERSEN + "\n"


@pytest.mark.parametrize("while_solving", [False, True])
def test_progress_is_shown_and_ctrl_c_gives_partial_counts(grundy, hard, while_solving):
    screen, terminal = pty.openpty()
    with started(grundy, "count", "-", "--by", "grundy", "--json", stderr=terminal,
                 env={**os.environ, "TERM": "xterm"}) as process:
        os.close(terminal)
        send(process, geng(5))
        shown = b""
        while b"34 graphs" not in shown:
            shown += os.read(screen, 1000)
        send(process, hard * while_solving)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
        rows = list(map(json.loads, process.stdout))
    assert sum(row["count"] for row in rows) == 34
    assert all(row["incomplete"] and "open" not in row for row in rows)
    assert b"partial" in os.read(screen, 10000)
    os.close(screen)


@pytest.mark.parametrize("bad", ["G????", "G??????", "G??!??", "G????@", "G????\x7f"])
def test_a_bad_line_is_named_and_the_graphs_before_it_count(grundy, bad):
    lines = geng(8).split()
    text = "\n".join(lines[:9000] + [bad] + lines[9000:])
    done = grundy("count", "-", stdin=text, status=2)
    assert "line 9001" in done.stderr and "partial counts: stopped after 9000" in done.stdout
    picked = grundy("pick", "-", "--where", "n == 8", stdin=text, status=2)
    assert picked.stdout.split() == lines[:9000]


@pytest.mark.parametrize("place", [0, 1, 1044])
def test_a_bad_line_is_an_error_wherever_it_stands(grundy, place):
    lines = geng(7).split()
    lines.insert(place, "F??")
    done = grundy("pick", "-", "--where", "n < 7", stdin="\n".join(lines), status=2)
    assert f"line {place + 1}:" in done.stderr
    assert counts(grundy, "n", stdin="ann|bob\nbob|cy\ncy|ann\n") == {(3,): 1}


def test_a_hit_is_not_held_back_by_a_hard_graph_after_it(grundy, hard, tmp_path):
    (tmp_path / "mixed.g6").write_text("Bw\n" * 2000 + "DCW\n" + hard)
    with started(grundy, "pick", tmp_path / "mixed.g6", "--where", "n == 5 or grundy >= 38",
                 "--threads", "1") as process:
        assert process.stdout.readline() == "DCW\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130


@pytest.mark.parametrize("words, message", [
    (["--where", "n > grundi"], "--where: column 5"),
    (["--where", "n / m > 1"], "no value on graph 2, B?"),
    (["--by", "n,grundi"], "--by: unknown invariant 'grundi': did you mean 'grundy'?"),
    (["--by", "n,n"], "twice"),
    (["--time-limit", "soon"], "--time-limit"),
    (["--csv", "--json"], "only one"),
    (["--part", "4/4"], "--part"),
    (["--max-vertices", "3"], "line 3")])
def test_bad_usage(grundy, words, message):
    assert message in grundy("count", "-", *words, stdin="Bw\nB?\nC~\n", status=2).stderr


def test_the_latex_table_compiles_with_any_example(grundy, tmp_path):
    table = grundy("count", "-", "--by", "girth,m,connected", "--examples", "--latex",
                   stdin=geng(7) + "C\\\nC^\nC_\nC{\nC}\n").stdout
    assert "$g$ & $m$ & $\\Gamma_c$ & graphs & example" in table
    assert "$\\infty$ & 0 & 1 & 1" in table
    (tmp_path / "t.tex").write_text(
        f"\\documentclass{{article}}\\begin{{document}}\n{table}\\end{{document}}\n")
    subprocess.run(["latex", "-halt-on-error", "t.tex"], cwd=tmp_path, check=True,
                   stdin=subprocess.DEVNULL, capture_output=True)


def test_parts_add_up_and_faults_are_noticed(grundy, tmp_path):
    def part(name, label, graphs, *words, by="girth,grundy", status=0):
        done = grundy("count", "-", "--by", by, "--part", label, *words, stdin=graphs,
                      status=status)
        (tmp_path / name).write_text(done.stdout)

    def refusal(*names):
        done = grundy("sum", *names, cwd=tmp_path, status=2)
        assert not done.stdout
        return done.stderr

    shares = [geng(7, f"{i}/3") for i in range(3)] + [""]
    for i, share in enumerate(shares):
        part(str(i), f"{i}/4", share)
    whole = grundy("count", "-", "--by", "girth,grundy", "--examples", stdin="".join(shares))
    assert grundy("sum", 3, 1, 0, 2, "--examples", cwd=tmp_path).stdout == whole.stdout

    assert "3 of 4 parts missing: 0,2-3" in refusal(1)
    shutil.copy(tmp_path / "1", tmp_path / "x")
    assert "part 1 is there twice: in 1 and in x" in refusal(0, 1, 2, 3, "x")
    part("x", "3/4", shares[0])
    assert "parts 0 and 3 seem to hold the same graphs" in refusal(0, 1, 2, "x")
    for graphs, doubt in [("", "hold no graph: 3"), (geng(6), "6 vertices"),
                          (geng(7, "0/6"), "the same graphs")]:
        part("x", "3/4", graphs)
        assert doubt in grundy("sum", 0, 1, 2, "x", cwd=tmp_path).stderr
    part("x", "3/4", "", by="grundy")
    assert "--by" in refusal(0, 1, 2, "x")
    part("x", "3/4", "", "--where", "m > 1")
    assert "--where" in refusal(0, 1, 2, "x")
    part("x", "3/5", "")
    assert "number of parts" in refusal(0, 1, 2, "x")
    part("x", "2/4", shares[2] + "F?", status=2)
    assert "part 2 was stopped before its end" in refusal(0, 1, "x", 3)
    text = (tmp_path / "2").read_text()
    for damaged in (text[:-20], text.replace('"count":', '"count":1', 1), '{"count":3}', "[]"):
        (tmp_path / "x").write_text(damaged)
        assert "x: not a whole part" in refusal(0, 1, "x", 3)


@pytest.mark.release_only
@pytest.mark.parametrize("page", ["conjectures.md", "census.md"])
def test_the_manuals_examples_print_what_they_show(root, tmp_path, environment, page):
    text = (root / "docs" / page).read_text()
    for name, script in re.findall(r"```python\n# (\S+)\n(.*?)```", text, re.DOTALL):
        (tmp_path / name).write_text(script)
    blocks = re.findall(r"```console\n(.*?)```", text, re.DOTALL)
    examples = [step.split("\n", 1) for block in blocks
                for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]]
    assert examples
    for command, shown in examples:
        command = command.replace("python3", shlex.quote(sys.executable))
        done = subprocess.run(["bash", "-c", command], cwd=tmp_path, env=environment,
                              capture_output=True, text=True)
        assert (done.stdout, done.stderr) == (shown, ""), command
