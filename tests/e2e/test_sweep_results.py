"""Shards, split runs, status, export and rerun."""
import csv
import io
import json
import shutil
from contextlib import ExitStack

import pandas
import pytest
from sweep_tools import EXACT, RATE, outcome, shell, sweep_fixture  # noqa: F401


def test_shards_in_folders_of_their_own_add_up(sweep, grundy):
    folders = [sweep.folder / f"shard{number}" for number in (1, 2, 3)]
    for number, folder in enumerate(folders, 1):
        sweep("--shard", f"{number}/3", out=folder)
    assert [len(sweep.records(folder)) for folder in folders] == [3, 3, 2]
    assert outcome(grundy.records("export", *folders, folders[0])) == sweep.clean_outcome()
    assert grundy.record("status", *folders[:2])["unfinished_shards"] == ["3/3"]
    for bad in ("0/3", "4/3", "2"):
        assert "--shard" in sweep("--shard", bad, status=2).stderr


def test_shards_at_once_in_one_folder(sweep):
    sweep.set(repeats=10)
    with ExitStack() as stack:
        shards = [stack.enter_context(sweep.started("--shard", f"{i}/4")) for i in (1, 2, 2, 4)]
        assert [shard.wait(60) for shard in shards] == [0] * 4
    assert len(sweep.records()) == 60
    assert (sweep.status()["missing"], sweep.summary()["ran"]) == (20, 20)
    assert outcome(sweep.records()) == sweep.clean_outcome()


def test_a_split_run_sums_to_the_unsplit_one(sweep, grundy):
    run = {**RATE, "trials": 100_003, "first_trial": 5}
    sweep.on_path(runs=[run])(out=sweep.folder / "whole")
    (whole,) = sweep.records(sweep.folder / "whole")
    assert 0 < whole["successes"]

    sweep.set(runs=[{**run, "split": 7}])("--shard", "1/2")
    (part,) = sweep.exported()
    assert part["status"] == "timeout" and part["trials"] < whole["trials"]
    sweep()
    assert len(sweep.records()) == 7
    assert "unfinished" not in grundy("report", sweep.out, "--formats", "none").stderr
    (summed,) = sweep.exported()
    keys = ("id", "status", "trials", "asked_trials", "first_trial", "successes", "rate_low",
            "rate_high", "answer", "order", "colorings", "covered")
    assert [summed.get(key) for key in keys] == [whole.get(key) for key in keys]
    assert grundy.record("rerun", sweep.out, summed["id"])["successes"] == whole["successes"]

    sweep.set(runs=[run, {**run, "seed": 1, "split": 2}])()
    sweep.set(runs=[{**run, "split": 3}])()
    assert [record["trials"] for record in sweep.exported("--all")] == [whole["trials"]] * 2


@pytest.mark.parametrize("split", [{}, {"split": 3}])
def test_a_no_that_searched_no_colouring_is_by_pruning(sweep, split):
    graphs = [{"generator": "path", "n": 9}, {"generator": "complete-bipartite", "a": 3, "b": 9}]
    run = {"algorithm": "deterministic", "problem": ["grundy", "partial"], "k": [4, 5],
           "without": "lists", **split}
    sweep.set(instances=graphs, runs=[run], repeats=1)()
    records = sweep.exported()
    assert [record["answer"] for record in records] == ["no"] * 8
    assert {(record["decided_by"], record["colorings"] > 0) for record in records} == {
        ("pruning", False), ("enumeration", True)}
    assert {"pruned_log10" in record for record in records} == {not split}


@pytest.mark.parametrize("preset", ["paper", "tuned"])
def test_a_split_search_says_no_only_when_all_its_pieces_have_run(sweep, grundy, preset):
    run = {"algorithm": "deterministic", "problem": ["grundy", "partial"], "k": [2, 3],
           "preset": preset, "structure": "degenerate", "renumber": True}
    graphs = [{"generator": "complete-bipartite", "a": 3, "b": 20}]
    sweep.set(instances=graphs, runs=[run], repeats=1)(out=sweep.folder / "whole")
    wholes = grundy.records("export", sweep.folder / "whole")
    assert sorted(record["answer"] for record in wholes) == ["no", "no", "yes", "yes"]

    sweep.set(runs=[{**run, "split": 5}])("--shard", "1/2")
    unfinished = [record for record in sweep.exported() if record["k"] == 3]
    assert unfinished and {(record["answer"], record["solved"]) for record in unfinished} == {
        ("unknown", False)}
    sweep()
    assert len(sweep.records()) == 20 and not any("upper" in piece for piece in sweep.records())
    keys = ("id", "status", "answer", "upper", "decided_by", "solved", "seed", "piece")
    shutil.rmtree(sweep.out / "parts")  # or the shard's records would stand for the edited ones
    # Together the pieces take longer than the limit, which is for each.
    sweep.store([{**piece, "seconds": 0.9, "time_limit": 1.0} for piece in sweep.records()])
    exported = sweep.folder / "exported.jsonl"
    exported.write_text(grundy("export", sweep.out, "--json").stdout)
    for path in (sweep.out, sweep.out / "records.jsonl", exported):
        sums = grundy.records("export", path)
        assert ({tuple(map(record.get, keys)) for record in sums}
                == {tuple(map(record.get, keys)) for record in wholes})
        assert all("5 pieces" in record["variant"] for record in sums)
    assert "ran in pieces" in grundy("export", sweep.out, "--for-report").stdout

    # `run` chooses and checks by the sum too.
    sweep.store([{**piece, "commit": "old"} for piece in sweep.records()])
    assert sweep.summary("--refresh", "--where", "answer=no")["ran"] == 10
    shutil.rmtree(sweep.out / "parts", ignore_errors=True)
    sweep.store([{**piece, "lower": 3} if piece["k"] == 2 else piece for piece in sweep.records()])
    assert "CONTRADICTION" in grundy("export", sweep.out, status=1).stderr
    assert "contradict" in sweep(status=1).stderr.lower()


def test_an_unfinished_split_hides_no_earlier_answer(sweep):
    run = {"algorithm": "deterministic", "k": 3}
    graphs = [{"generator": "complete-bipartite", "a": 3, "b": 20}]
    for earlier in (run, {**run, "split": 2}):
        sweep.out = sweep.folder / f"out{len(earlier)}"
        sweep.set(instances=graphs, runs=[earlier], repeats=1)()
        sweep.set(runs=[{**run, "split": 4}])("--shard", "1/2")
        assert [record["answer"] for record in sweep.exported("--all")] == ["no"]


def test_csv_holds_the_records_and_no_formula(sweep, grundy):
    labels = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", 'a,"b"\nc', "größe"]
    sweep.on_path(runs=[EXACT, {**RATE, "seed": {"from": 1, "to": 8}, "label": labels,
                                "zip": ["seed", "label"]}])()
    text = grundy("export", sweep.out, encoding="utf-8").stdout
    assert text.startswith("\ufeff")
    table = pandas.read_csv(io.BytesIO(text.encode()), float_precision="round_trip")
    assert table.columns[0] == "schema" and "order" not in table
    for record, (_, row) in zip(sweep.records(), table.iterrows(), strict=True):
        assert row["instance.file"] == "path.col"
        assert all(row[key] == value for key, value in record.items()
                   if key != "label" and not isinstance(value, (list, dict)))
    cells = {row["label"] for row in csv.DictReader(io.StringIO(text))}
    assert cells == {"", *("'" + label for label in labels[:6]), *labels[6:]}


def test_a_record_of_an_unknown_problem_is_kept_whole_and_checked_against_none(sweep, grundy):
    sweep.on_path(runs=[EXACT], repeats=2)()
    records = sweep.records()
    for changed, problem in ((0, "later"), (1, "later"), (1, 7)):
        odd = {**records[changed], "problem": problem, "lower": 2, "upper": 2, "novel": {"a": [1]}}
        sweep.store([odd, records[1 - changed]])
        done = grundy("export", sweep.out, "--json")
        assert f"does not know the problem '{problem}'" in done.stderr
        assert len(done.stderr.splitlines()) == 1
        assert json.loads(done.stdout.splitlines()[0]).items() >= odd.items()
        counts = {row["problem"]: row["records"] for row in sweep.status()["variants"]}
        assert counts == {"grundy": 1, str(problem): 1}
        assert "does not know the problem" in sweep().stderr and odd in sweep.records()
        assert "unknown problem" in grundy("rerun", sweep.out, odd["id"], status=2).stderr


def test_edited_records_pass_through_a_new_label_and_an_export_as_written(sweep, grundy):
    sweep.on_path(runs=[EXACT])()
    added = b'"big":123456789012345678901234567890,"huge":1e999,"by":"Andr\xe9"'
    sweep.log.write_bytes(b" { " + added + b" , " + sweep.log.read_bytes()[1:-1] + b" \r\n")
    assert sweep.set(runs=[{**EXACT, "label": "new"}]).summary()["ran"] == 0
    line = grundy("export", sweep.out, "--json", "--where", "label=new", encoding="latin-1").stdout
    assert added.decode("latin-1") in line and json.loads(line)["variant"] == "new"
    table = grundy("export", sweep.out, encoding="latin-1").stdout
    assert '123456789012345678901234567890,1e999,"Andr\xe9"' in table


def test_status(sweep, grundy):
    sweep.set(name="study", runs=[EXACT, shell("echo sorry >&2; false")])
    sweep("--shard", "1/2", status=None)
    status = sweep.status()
    assert (status["planned"], status["records"], status["missing"]) == (8, 4, 4)
    assert "unfinished" in grundy("export", sweep.out).stderr
    sweep(status=1)
    text = grundy("status", sweep.out).stdout
    assert "study: 8 of 8 runs done (4 ok, 4 error)" in text and text.count("said: sorry") == 4
    for command in ("status", "export"):
        assert "no such folder" in grundy(command, sweep.folder / "absent", status=2).stderr


def test_rerun_repeats_a_record_after_the_folders_have_moved(sweep, grundy, tmp_path_factory):
    sweep.on_path(runs=[RATE, shell("echo 1 4 2 3")])()
    records, before = sweep.records(), sweep.log.read_bytes()
    moved = sweep.folder.rename(tmp_path_factory.mktemp("moved") / "there")
    for record in records:
        again = grundy.record("rerun", moved / "out", record["id"][:8])
        assert outcome([again]) == outcome([record])
    assert "stored" in grundy("rerun", moved / "out", record["id"]).stdout
    assert (moved / "out/records.jsonl").read_bytes() == before
    assert "2 ids start" in grundy("rerun", moved / "out", "r", status=2).stderr
    assert "no record" in grundy("rerun", moved / "out", "x", status=2).stderr
    (moved / "path.col").write_text("p edge 4 0\n")
    changed = json.loads(grundy("rerun", moved / "out", record["id"], "--json", status=1).stdout)
    assert "has changed" in changed["error"]


def test_a_line_break_in_a_label_or_name_makes_no_line_of_the_output(sweep, grundy):
    sweep.on_path(name="a\nFORGED", runs=[shell("exit 3", label="b\nFORGED")])
    planned = sweep("--dry-run").stdout
    for text in planned, sweep(status=1).stderr, grundy("status", sweep.out).stdout:
        assert "\\x0aFORGED" in text and "\nFORGED" not in text
