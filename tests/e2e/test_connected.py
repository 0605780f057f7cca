"""The problem `connected` in each command."""
import json
import re
import subprocess

import pytest

# A triangle at the end of the Grundy tree on 8 vertices: Γ = 4 and Γc = 3.
GAP = "p edge 10 10\n" + "".join(f"e {u} {v}\n" for u, v in [
    *(((v & (v - 1)) + 1, v + 1) for v in range(1, 8)), (8, 9), (8, 10), (9, 10)])


@pytest.fixture
def gap(tmp_path):
    (tmp_path / "gap.col").write_text(GAP)
    return tmp_path / "gap.col"


def test_verify_refuses_an_order_that_is_not_connected(grundy, gap):
    record = grundy.record("solve", gap, "--problem", "connected")
    assert (record["lower"], record["upper"], record["upper_by"]) == (3, 3, "connected-search")
    told = grundy("verify", gap, "-", stdin=json.dumps(record)).stdout
    assert "connected first-fit uses 3" in told and "not checked: the upper bound 3" in told
    forged = {**grundy.record("solve", gap), "problem": "connected"}
    assert "not connected" in grundy("verify", gap, "-", stdin=json.dumps(forged), status=1).stdout


@pytest.mark.parametrize("words", [[], ["-k", 4], ["--algorithm", "exact"]])
def test_a_proof_claims_only_what_it_shows(grundy, gap, tmp_path, words):
    proof = tmp_path / "proof"
    record = grundy.record("solve", gap, "--problem", "connected", "--proof", proof, *words)
    assert (record["lower"], record["status"]) == (3, "ok") and "decided_by" not in record
    assert record["upper"] >= 4 and record.get("answer", "unknown") == "unknown"
    assert "Γc ≤ 3 holds by the stage 'connected-search'" in record["note"]
    checked = subprocess.run([grundy.path + "-check", gap, proof], capture_output=True, text=True)
    assert checked.stdout.endswith(f"s VERIFIED grundy <= {record['upper']}\n")
    for upper, holds in ((record["upper"], True), (3, False)):
        verdict = grundy.record("verify", gap, "-", "--proof", proof, status=int(not holds),
                                stdin=json.dumps({**record, "upper": upper}))
        assert verdict["upper_checked"] == holds


def test_a_proof_settles_a_graph_of_several_components(grundy, tmp_path):
    graph, proof = tmp_path / "two.edges", tmp_path / "proof"
    # Breadth first, the prism gets three colours.
    graph.write_text("x y\na b\nb c\na c\nb e\nc f\na d\nd e\ne f\nd f\ny z\n")
    record = grundy.record("solve", graph, "--problem", "connected", "--proof", proof)
    assert record["lower"] == record["upper"] == 4 and "note" not in record
    assert grundy.record("verify", graph, "-", "--proof", proof,
                         stdin=json.dumps(record))["upper_checked"]


def test_a_drawing_shows_how_the_witness_is_reached(grundy, tmp_path):
    graph = tmp_path / "cycle.col"
    graph.write_text(grundy("generate", "cycle", "n=7").stdout)
    record = grundy("solve", graph, "--problem", "connected", "--json").stdout
    dot = grundy("draw", graph, "-", stdin=record).stdout
    assert "Connected Grundy number at least 3</b>, forced by 7 of 7" in dot
    assert len(re.findall(r"v\d -- v\d", dot)) == 7 and dot.count("style=dashed") == 2
    grundy("draw", graph, "-", "--layout", "table", "--out", tmp_path / "t.svg", stdin=record)
    assert (tmp_path / "t.svg").read_text().count(">after ") == 2


def test_a_sweep_has_its_number_and_replays_a_users_orders(grundy, gap, tmp_path):
    (tmp_path / "c.json").write_text(json.dumps({
        "instances": [{"file": "gap.col"}],
        "runs": [{"problem": ["connected", "grundy"], "k": ["number", "number+1"]},
                 {"problem": "connected", "proof": True},
                 {"problem": "connected", "command": ["sh", "-c", "seq 10 -1 1", "{graph}"]},
                 {"problem": "connected", "command": ["sh", "-c", "seq 10", "{graph}"]}]}))
    grundy("run", tmp_path / "c.json", "--out", tmp_path / "out", status=1)
    records = grundy.records("export", tmp_path / "out")
    assert {(r["problem"], r["k"], r["answer"]) for r in records if "k" in r} == {
        ("connected", 3, "yes"), ("connected", 4, "no"), ("grundy", 4, "yes"), ("grundy", 5, "no")}
    assert [(r["upper"], r["solved"]) for r in records if r.get("proof_checked")] == [(4, False)]
    own = {r["command"][2]: r for r in records if "command" in r}
    assert own["seq 10"]["lower"] == 3 and "not connected" in own["seq 10 -1 1"]["error"]
    grundy("report", tmp_path / "out", "--formats", "none")
    assert "connected,gap.col,10,10,3,3,yes,4" in (tmp_path / "out/tables/answers.csv").read_text()
