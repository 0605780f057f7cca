"""`grundy greedy`."""
import json
import re
from xml.etree import ElementTree

import pytest

NAMES = ["input", "largest-first", "smallest-last", "dsatur", "breadth-first", "depth-first"]


def generated(grundy, folder, *words):
    (folder / "graph.col").write_text(grundy("generate", *words).stdout)
    return folder / "graph.col"


def test_the_table_the_figure_and_the_drawing_say_what_the_record_does(grundy, tmp_path):
    graph = generated(grundy, tmp_path, "queen", "rows=4", "columns=4")
    record = grundy.record("greedy", graph, "--out", tmp_path / "f.svg")
    assert [each["name"] for each in record["heuristics"]] == NAMES
    orders = "".join(json.dumps({"order": each["order"]}) + "\n" for each in record["heuristics"])
    assert [each["colors"] for each in grundy.records("verify", graph, "-", stdin=orders)] == [
        each["colors"] for each in record["heuristics"]]
    assert record["lower"] == record["upper"] == len(record["witness"])
    assert record["witness_critical"] and sum(each["orders"] for each in record["random"]) == 1000

    expected = {"clique": str(len(record["clique"])), "worst case": str(record["lower"]),
                **{each["name"]: str(each["colors"]) for each in record["heuristics"]}}
    table = dict(re.findall(r"^  (\S+(?: case)?) +(\d+)", grundy("greedy", graph).stdout, re.M))
    texts = [each.text for each in ElementTree.parse(tmp_path / "f.svg").iter() if each.text]
    assert expected.items() <= table.items() and expected.items() <= set(zip(texts, texts[1:]))
    dot = grundy("draw", graph, "-", stdin=json.dumps(record)).stdout
    assert set(re.findall(r">(\d+)</td>", "".join(re.findall(r'border="1">\d+</td>', dot))) or
               re.findall(r"label=<(\d+)>", dot)) == set(sum(record["witness"], []))


def test_a_seed_fixes_the_random_orders_of_rate(grundy, tmp_path):
    graph = generated(grundy, tmp_path, "gnp", "n=14", "p=0.4")
    one, three = (grundy.record("greedy", graph, "--trials", 300, "--seed", 5, "--threads", threads)
                  for threads in (1, 3))
    most = one["random"][-1]
    assert one["random"] == three["random"] and most["orders"] == grundy.record(
        "rate", graph, "--algorithm", "random-order", "-k", most["colors"], "--trials", 300,
        "--seed", 5)["successes"]


@pytest.mark.parametrize("seconds", [0, 0.1])
def test_what_the_time_limit_leaves_is_true(grundy, tmp_path, seconds):
    graph = generated(grundy, tmp_path, "gnp", "n=200", "p=0.5")
    record = grundy.record("greedy", graph, "--time-limit", seconds, "--out", tmp_path / "f.svg")
    assert record["status"] == "timeout" and not record["witness_critical"]
    for done, all_of_them in ((len(record["heuristics"]), "6 heuristics"), (
            sum(each["orders"] for each in record["random"]), "1000 random orders")):
        assert (f"the time limit allowed only {done} of {all_of_them}" in record.get("note", "")
                or all_of_them.startswith(f"{done} "))
    assert all(len(record["clique"]) <= each["colors"] <= record["lower"]
               for each in record["heuristics"] + record["random"])
    assert grundy.record("verify", graph, "-", stdin=json.dumps(record))["colors"] == len(
        record["witness"]) < record["upper"]
    assert "fewer may do" in grundy("greedy", graph, "--time-limit", seconds).stdout


def test_verify_checks_the_further_claims(grundy, tmp_path):
    graph = generated(grundy, tmp_path, "path", "n=4")
    record = grundy.record("greedy", graph)
    told = grundy("verify", graph, "-", stdin=json.dumps(record)).stdout
    assert "not checked: the random orders" in told and record["clique_largest"]
    for forged in ({"clique": ["1", "2", "3"]}, {"clique": ["1", "1"]}, {"heuristics": [3]},
                   {"witness": [["1"], ["2"], ["3"]]}, {"witness": [["1"], ["2"]]},
                   {"heuristics": [{**record["heuristics"][0], "colors": 1}]}):
        assert "FAILED" in grundy("verify", graph, "-", stdin=json.dumps({**record, **forged}),
                                  status=1).stdout


def test_streams_and_refusals(grundy, tmp_path):
    graphs = "?\n@\nC~\n"  # of no vertex, of one, and K4
    words = ["greedy", "-", "--format", "graph6"]
    assert [(len(each["clique"]), each["lower"], len(each["witness"]))
            for each in grundy.records(*words, stdin=graphs)] == [(0, 0, 0), (1, 1, 1), (4, 4, 4)]
    assert grundy(*words, stdin=graphs).stdout.count("worst case") == 3
    grundy(*words, "--out", tmp_path / "empty.svg", stdin="?\n")
    for more, message in ((["--out", tmp_path / "f.svg"], "several graphs"),
                          (["--out", "f.png"], "must end in .svg"), (["--trials", 0], "--trials")):
        assert message in grundy(*words, *more, stdin=graphs, status=2).stderr
