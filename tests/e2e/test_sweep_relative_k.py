"""A k that is relative to each graph's proved number."""
import csv
import io
import json
import shutil

import pytest
from sweep_tools import EXACT, RATE, outcome, shell, sweep_fixture  # noqa: F401

BOTH = ["number", "number+1"]
# Γ is 2, 3 and 3; ∂Γ is 2, 3 and 4.
GRAPHS = [{"generator": "path", "n": [3, 4]}, {"file": "split.g6"}]
NUMBERS = {"grundy": {3: 2, 4: 3, 9: 3}, "partial": {3: 2, 4: 3, 9: 4}}


@pytest.fixture
def relative(sweep):
    (sweep.folder / "split.g6").write_text("Hs?GGC@\n")
    return sweep.set(instances=GRAPHS, runs=[{**EXACT, "problem": list(NUMBERS), "k": BOTH}])


def kept_numbers(sweep):
    return [json.loads(line) for path in sorted(sweep.out.glob("numbers/*"))
            for line in path.read_text().splitlines()]


def test_k_follows_each_graph_and_problem(relative, grundy):
    relative.set(runs=[{**EXACT, "problem": list(NUMBERS), "k": [*BOTH, "number - 2"],
                        "label": "at {k}"}, {"task": "decompose", "k": "number"}])()
    rows = relative.exported()
    assert len(rows) == 3 * 7
    for row in rows:
        number = NUMBERS[row.get("problem", "partial")][row["n"]]
        offset = {"number": 0, "number+1": 1, "number-2": -2}[row["relative_k"]]
        assert (row["number"], row["k"]) == (number, number + offset)
        if row["task"] == "solve":
            assert row["answer"] == ("no" if offset > 0 else "yes") and row["solved"]
            assert (row["label"], row["variant"]) == (f"at {row['relative_k']}", "at {k}")
    table = csv.DictReader(io.StringIO(
        grundy("export", relative.out, "--where", "relative_k=number+1").stdout))
    assert [int(row["k"]) - int(row["number"]) for row in table] == [1] * 6
    assert grundy("status", relative.out).stderr == ""
    (record,) = (each for each in kept_numbers(relative)
                 if (each["n"], each["problem"]) == (9, "partial"))
    assert "uses 4" in grundy("verify", relative.folder / "split.g6", "-",
                              stdin=json.dumps(record)).stdout


def test_a_run_is_that_of_its_k_written_out(sweep):
    runs = [EXACT, {**RATE, "split": 2}, shell("echo $1 >&2; seq $2", "{k}", "{n}")]
    sweep.on_path(repeats=2, runs=[{**run, "k": BOTH} for run in runs])()
    sweep.set(runs=[{**run, "k": [3, 4]} for run in runs])
    assert outcome(sweep.records()) == sweep.clean_outcome()
    assert sweep.summary()["ran"] == 0
    assert not any("relative_k" in row for row in sweep.exported())


def test_numbers_are_proved_once_and_a_dry_run_keeps_none(relative):
    listed = [json.loads(line) for line in relative("--dry-run", "--json").stdout.splitlines()]
    assert not relative.out.exists()
    assert relative.summary("--numbers")["graphs"] == 3
    assert len(kept_numbers(relative)) == 6 and relative.lines() == 0
    assert "proving" not in relative("--where", "relative_k=number").stderr
    assert {record["answer"] for record in relative.records()} == {"yes"}
    relative()
    assert sorted(run["id"] for run in listed) == sorted(run["id"] for run in relative.records())
    assert len(kept_numbers(relative)) == 6
    shutil.rmtree(relative.out / "numbers")
    assert not any("number" in row for row in relative.exported())
    assert relative.summary()["ran"] == 0


def test_shards_that_prove_the_numbers_apart_make_one_sweep(relative, grundy):
    folders = [relative.folder / name for name in "ab"]
    for index, folder in enumerate(folders, 1):
        relative("--shard", f"{index}/2", out=folder)
    rows = grundy.records("export", *folders)
    assert outcome(rows) == relative.clean_outcome() and all("number" in row for row in rows)


def test_a_bound_never_stands_in_for_the_number(relative):
    relative.set(instances=[*GRAPHS, {"generator": "gnp", "n": 150, "p": 0.5}],
                 limits={"number_seconds": 0.1})
    said = relative(status=2).stderr
    assert "gnp n=150 p=0.5 #0, which is only known to be from" in said
    assert "limits.number_seconds" in said
    assert relative.lines() == 0 and len(kept_numbers(relative)) == 3


def test_a_wrong_number_is_a_contradiction_and_refresh_mends_it(sweep, grundy):
    sweep.on_path(runs=[{**EXACT, "k": "number+1"}])("--numbers")
    (path,) = sweep.out.glob("numbers/*")
    wrong = {**json.loads(path.read_text()), "lower": 2, "upper": 2, "commit": "other"}
    path.write_text(json.dumps(wrong) + '\n{"torn":')
    for done in (sweep(status=1), grundy("status", sweep.out, status=1)):
        assert "its record in numbers/ has the Grundy number at most 2" in done.stderr
    sweep("--refresh")
    assert [(row["k"], row["number"], row["answer"]) for row in sweep.exported()] == [(4, 3, "no")]


def test_a_longer_limit_for_one_more_is_still_one_variant(relative):
    relative.set(runs=[{**EXACT, "k": BOTH, "time_limit": [5, 50], "zip": ["k", "time_limit"]}])()
    assert {row["variant"] for row in relative.exported()} == {"exact"}


@pytest.mark.parametrize("runs, message", [
    *[([{"k": text}], "runs[0].k: expected a whole number, or one relative")
      for text in ("n+1", "3", "number+", "number1", "number+1.5", "number+1e3", "number+1000")],
    ([{"k": "number-3"}], 'runs[0].k: "number-3" is below 0 for path n=3, whose number is 2'),
    ([{"k": 7}, {"k": "number"}], 'runs[1].k: "number" may be the same run as k = 7'),
])
def test_bad_relative_values_are_refused(relative, runs, message):
    assert message in relative.set(runs=runs)(status=2).stderr


def test_the_numbers_flag_needs_a_relative_k(sweep):
    assert "no run has a relative k" in sweep("--numbers", status=2).stderr
