"""solve --proof, grundy-check and verify --proof, as a user runs them."""
import json
import os
import resource
import signal
import subprocess
import threading
import time

import pytest

PROBLEMS = ["grundy", "partial"]


@pytest.fixture
def graph_of(grundy, tmp_path):
    def write(*words):
        path = tmp_path / "graph.col"
        path.write_text(grundy("generate", *words).stdout)
        return path
    return write


@pytest.fixture
def proof(tmp_path):
    return tmp_path / "graph.proof"


def last_line(grundy, graph, proof):
    done = subprocess.run([grundy.path + "-check", graph, proof], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1]


def assert_shows(grundy, graph, proof, record):
    shown = f"s VERIFIED {record['problem']} <= {record['upper']}"
    assert last_line(grundy, graph, proof) == shown
    assert record["proof_bytes"] == proof.stat().st_size


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("algorithm", ["auto", "exact"])
def test_a_proof_closes_the_same_number(grundy, graph_of, proof, problem, algorithm):
    graph = graph_of("gnp", "n=20", "p=0.4")
    options = ["solve", graph, "--problem", problem, "--algorithm", algorithm]
    plain = grundy.record(*options)
    assert not {"proof", "proof_bytes"} & plain.keys()
    record = grundy.record(*options, "--proof", proof)
    assert record["proof"] is True and record["lower"] == record["upper"] == plain["upper"]
    assert_shows(grundy, graph, proof, record)

    no = grundy.record(*options, "--proof", proof, "-k", plain["upper"] + 1)
    assert no["answer"] == "no"
    assert_shows(grundy, graph, proof, no)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("algorithm", ["auto", "exact", "local-search"])
def test_a_time_limit_leaves_a_proof(grundy, graph_of, proof, problem, algorithm):
    graph = graph_of("gnp", "n=60", "p=0.5")
    record = grundy.record("solve", graph, "--problem", problem, "--algorithm", algorithm,
                           "--time-limit", 0.1, "--proof", proof)
    assert record["status"] == "timeout"
    assert_shows(grundy, graph, proof, record)


def test_ctrl_c_leaves_a_proof(grundy, graph_of, proof):
    graph = graph_of("gnp", "n=60", "p=0.5")
    with subprocess.Popen([grundy.path, "solve", graph, "--proof", proof, "--json"],
                          stdout=subprocess.PIPE) as run:
        while run.poll() is None and not (proof.exists() and proof.stat().st_size > 5000):
            time.sleep(0.01)
        run.send_signal(signal.SIGINT)
        record = json.loads(run.stdout.read())
    assert record["interrupted"]
    assert_shows(grundy, graph, proof, record)


@pytest.mark.parametrize("room", [0, 30, 68, 75, 80, 90, 3000, 100_000])
def test_a_full_disk_leaves_an_error_and_no_false_claim(grundy, graph_of, proof, room):
    graph = graph_of("gnp", "n=60", "p=0.5")
    done = grundy("solve", graph, "--proof", proof, "--json", status=1,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert f"{proof}: cannot write the proof" in done.stderr
    record = json.loads(done.stdout)
    assert record["status"] == "error" and record["lower"] > 0
    assert ("upper" in record) == ("proof_bytes" in record) == (room >= 75)
    if "upper" in record:
        assert_shows(grundy, graph, proof, record)


def test_a_proof_can_go_to_a_pipe(grundy, graph_of, proof, tmp_path):
    graph, pipe = graph_of("gnp", "n=20", "p=0.4"), tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: proof.write_bytes(pipe.read_bytes()), daemon=True)
    reader.start()
    record = grundy.record("solve", graph, "--proof", pipe)
    reader.join()
    assert_shows(grundy, graph, proof, record)


def test_a_pipe_that_closes_leaves_an_error_and_the_order(grundy, graph_of, tmp_path):
    graph, pipe = graph_of("gnp", "n=60", "p=0.5"), tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=lambda: pipe.open("rb").close(), daemon=True).start()
    done = grundy("solve", graph, "--proof", pipe, "--json", status=1)
    assert f"{pipe}: cannot write the proof" in done.stderr
    record = json.loads(done.stdout)
    assert record["status"] == "error" and record["order"] and "upper" not in record


@pytest.mark.parametrize("skipped", ["c text", "n 1 7", "e 2 3", "e 2 3 1.5"])
def test_the_checker_reads_the_solvers_graph_or_none(grundy, proof, tmp_path, skipped):
    graph = tmp_path / "graph.col"
    proof.write_text("grundy-proof 1 grundy\nend\n")
    compared = 0
    for gap in ["\n", "\r\n", "\r", "\n\r", "\r\r\n", *"\0\v\f\x1a\x1c\x1e\x85\u2028\u2029"]:
        graph.write_bytes(f"p edge 3 1\n{skipped}{gap}e 1 2\n".encode())
        checked, solved = (subprocess.run(words, capture_output=True, text=True) for words in (
            [grundy.path + "-check", graph, proof], [grundy.path, "solve", graph, "--json"]))
        if checked.returncode == solved.returncode == 0:
            assert f" {json.loads(solved.stdout)['m']} edges" in checked.stdout.split("\n")[0], gap
            compared += 1
    assert compared >= 4


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("piped", [False, True])
def test_a_stream_gets_its_proofs_in_one_file(grundy, proof, tmp_path, problem, piped):
    graphs, target = tmp_path / "graphs.g6", tmp_path / "pipe" if piped else proof
    graphs.write_text("Ch\nDhc\n?\nIheA@GUAo\nC~\n" * 8)
    proof.write_text("grundy-proof, an old one")
    reader = threading.Thread(target=lambda: proof.write_bytes(target.read_bytes()), daemon=True)
    if piped:
        os.mkfifo(target)
        reader.start()
    output = grundy("solve", graphs, "--problem", problem, "--proof", target, "--json").stdout
    if piped:
        reader.join()
    records = [json.loads(line) for line in output.splitlines()]
    assert [record["upper"] for record in records] == [3, 3, 0, 4, 4] * 8
    assert sum(record["proof_bytes"] for record in records) == proof.stat().st_size

    def check(status):
        done = subprocess.run([grundy.path + "-check", graphs, proof], capture_output=True,
                              text=True)
        assert done.returncode == status, done.stderr
        verdicts = grundy("verify", graphs, "-", "--proof", proof, "--json", stdin=output,
                          status=status).stdout.splitlines()
        checked = [line for line in done.stdout.splitlines() if line.startswith("s VERIFIED")]
        assert len(checked) == sum(json.loads(line)["upper_checked"] for line in verdicts)
        return checked

    assert check(0) == [f"s VERIFIED {problem} <= {record['upper']}" for record in records]
    whole = proof.read_text()
    proof.write_text(whole + whole)
    assert len(check(1)) == 39
    proof.write_text(whole[:sum(record["proof_bytes"] for record in records[:7])])
    assert len(check(1)) == 7


@pytest.mark.parametrize("algorithm", ["sat", "deterministic", "randomized"])
def test_an_algorithm_without_proofs_says_so(grundy, graph_of, proof, algorithm):
    done = grundy("solve", graph_of("path", "n=4"), "--algorithm", algorithm, "--proof", proof,
                  status=2)
    assert f"--proof: algorithm '{algorithm}' gives no proof" in done.stderr
    assert not proof.exists()


def test_a_bad_request_overwrites_nothing(grundy, graph_of, proof, tmp_path):
    graph = graph_of("path", "n=4")
    text = graph.read_text()
    (tmp_path / "link").symlink_to(graph)
    assert "overwritten" in grundy("solve", graph, "--proof", tmp_path / "link", status=2).stderr
    assert graph.read_text() == text

    # As from `solve --proof *.col`.
    other = tmp_path / "other.col"
    other.write_text(text)
    assert "not overwritten" in grundy("solve", "--proof", other, graph, status=2).stderr
    assert other.read_text() == text
    for _ in range(2):  # an earlier proof is replaced under any name
        grundy("solve", graph, "--proof", tmp_path / "proof.txt")

    proof.write_text("kept")
    assert "no graph" in grundy("solve", "-", "--format", "graph6", "--proof", proof, stdin="",
                                status=2).stderr
    grundy("solve", tmp_path / "missing.col", "--proof", proof, status=2)
    assert proof.read_text() == "kept"
    for no_name in ("-", "", "true", "false"):
        assert "--proof" in grundy("solve", graph, "--proof", no_name, status=2).stderr
    with proof.open("a") as output:
        done = subprocess.run([grundy.path, "solve", graph, "--proof", proof], stdout=output)
    assert done.returncode == 2 and proof.read_text() == "kept"
    nowhere = tmp_path / "missing/graph.proof"
    assert str(nowhere) in grundy("solve", graph, "--proof", nowhere, status=2).stderr


@pytest.fixture
def solved(grundy, graph_of, proof, tmp_path):
    """A graph with names in no order, and its record."""
    edges = [line.split()[1:] for line in graph_of("gnp", "n=16", "p=0.4").read_text().splitlines()
             if line.startswith("e")]
    graph = tmp_path / "named.csv"
    graph.write_text("source,target\n" + "".join(f"v{v},v{u}\n" for u, v in reversed(edges)))
    return graph, grundy.record("solve", graph, "--proof", proof)


def test_verify_checks_both_bounds_in_any_format(grundy, solved, proof, tmp_path):
    graph, record = solved
    verdict = grundy.record("verify", graph, "-", "--proof", proof, stdin=json.dumps(record))
    assert verdict == {"holds": True, "colors": record["lower"], "upper_checked": True,
                       "proof_bound": record["upper"]}
    text = grundy("verify", graph, "-", "--proof", proof, stdin=json.dumps(record)).stdout
    assert text.count("verified") == 2
    unclaimed = json.dumps({key: record[key] for key in ("problem", "order")})
    verdict = grundy.record("verify", graph, "-", "--proof", proof, stdin=unclaimed)
    assert verdict["holds"] and not verdict["upper_checked"]
    grundy("convert", graph, tmp_path / "converted.col")
    assert_shows(grundy, tmp_path / "converted.col", proof, record)


def test_verify_says_which_claim_it_did_not_check(grundy, solved):
    graph, record = solved
    order = {"order": record["order"]}
    for claims, words in [(record, f"the upper bound {record['upper']}"),
                          ({**order, "k": 99, "answer": "no"}, "the answer no"), (order, "")]:
        text = grundy("verify", graph, "-", stdin=json.dumps(claims)).stdout
        assert text.partition("; not checked: ")[2].strip() == words
        verdict = grundy.record("verify", graph, "-", stdin=json.dumps(claims))
        assert verdict["upper_checked"] is False


def test_verify_refuses_what_the_proof_does_not_show(grundy, solved, proof):
    graph, record = solved

    def verify(claims, status=1):
        done = grundy("verify", graph, "-", "--proof", proof, stdin=claims, status=status)
        return done.stdout + done.stderr

    upper = record["upper"]
    verify(json.dumps({"upper": upper + 1}), status=0)
    assert f"claims at most {upper - 1}" in verify(json.dumps({"upper": upper - 1}))
    assert "claims fewer than" in verify(json.dumps({"k": upper, "answer": "no"}))
    assert "for problem grundy" in verify(json.dumps({"problem": "partial", "upper": upper}))
    assert "several records" in verify(2 * (json.dumps(record) + "\n"), status=2)

    lines = proof.read_text().splitlines()
    proof.write_text("\n".join([*lines[:-1], f"bound {upper - 1} s", "end\n"]))
    assert f"FAILED: {proof}:{len(lines)}:" in verify(json.dumps(record))
    proof.write_text("\n".join(lines[:-1]) + "\n")
    assert "FAILED" in verify(json.dumps(record))
    proof.unlink()
    assert "cannot read" in verify(json.dumps(record), status=2)


def test_verify_waits_for_a_piped_record_before_it_opens_the_proof(grundy, graph_of, proof):
    graph = graph_of("mycielski", "k=4")
    with subprocess.Popen([grundy.path, "verify", graph, "-", "--proof", proof], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as verify:
        time.sleep(0.2)
        said, _ = verify.communicate(grundy("solve", graph, "--proof", proof, "--json").stdout)
    assert verify.returncode == 0 and "no order gives more than 5" in said
