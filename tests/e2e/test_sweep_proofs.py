"""A sweep keeps and checks the proofs of its upper bounds."""
import os
import signal
import subprocess

import pytest
from sweep_tools import (EXACT, busy_worker, children, process_fields, shell,  # noqa: F401
                         sweep_fixture, until)

PROVED = {**EXACT, "proof": True}
HARD = [{"generator": "gnp", "n": 45, "p": 0.5}]


def graph_file(sweep, record):
    source = record["instance"]
    words = [f"{key}={value}" for key, value in source["arguments"].items()]
    file = sweep.folder / "graph.col"
    file.write_text(sweep.grundy("generate", "gnp", *words, "--seed", source["seed"]).stdout)
    return file


def test_each_kept_proof_shows_its_records_bound_at_any_limit(sweep, grundy):
    sweep.set(instances=[{"generator": "gnp", "n": [9, 45], "p": 0.5}], limits={"cpu_seconds": 0.1},
              runs=[{**PROVED, "problem": ["grundy", "partial"]}, {**PROVED, "k": 9}, EXACT])
    assert "6 upper bounds with a checked proof" in sweep().stdout
    proved = sweep.exported("--where", "proof_checked=true")
    assert {record["status"] for record in proved} == {"ok", "timeout"}
    assert {sweep.out / each["proof_file"] for each in proved} == set(sweep.out.glob("proofs/*"))
    for record in proved:
        said = subprocess.run(
            [f"{grundy.path}-check", graph_file(sweep, record), sweep.out / record["proof_file"]],
            capture_output=True, text=True, check=True).stdout
        assert said.endswith(f"s VERIFIED {record['problem']} <= {record['upper']}\n")
    status = sweep.status()
    assert (status["proofs_checked"], status["proofs_unchecked"]) == (6, 0)
    assert {row["variant"]: row.get("proofs_checked") for row in status["variants"]
            if row["problem"] == "grundy"} == {"exact (proof)": 4, "exact": None}
    again = grundy.record("rerun", sweep.out, proved[0]["id"])
    assert again["proof_checked"] and "proof_file" not in again


def test_verify_checks_a_folder_again_and_names_what_fails(sweep, grundy):
    graphs = sweep.folder / "graphs.g6"
    graphs.write_text("Ch\nDhc\nIheA@GUAo\n")
    sweep.set(instances=[{"file": "graphs.g6"}, {"generator": "gnp", "n": 12, "p": 0.5}],
              runs=[PROVED, EXACT])()
    assert "8 of 8 records verified; 4 upper" in grundy("verify", sweep.out).stdout
    grundy("verify", graphs, status=2)

    lost, cut, *_ = [record for record in sweep.records() if "proof_file" in record]
    (sweep.out / lost["proof_file"]).unlink()
    (sweep.out / cut["proof_file"]).write_text("grundy-proof 1 grundy\nend\n")
    said = grundy("verify", sweep.out, status=1).stdout
    assert f"{lost['id']}: FAILED" in said and f"{cut['id']}: FAILED" in said
    assert "6 of 8 records verified; 2 upper" in said
    graphs.write_text("C~\nDhc\nIheA@GUAo\n")
    assert grundy("verify", sweep.out, "--json", status=1).stdout.count("has changed") == 2


@pytest.mark.parametrize("lose", [os.unlink, lambda path: os.truncate(path, 10)])
def test_a_lost_proof_no_longer_counts_and_a_retry_makes_it_again(sweep, lose):
    sweep.set(runs=[PROVED])()
    lost, *kept = sweep.records()
    lose(sweep.out / lost["proof_file"])
    status = sweep.status()
    assert (status["proofs_checked"], status["proofs_unchecked"]) == (len(kept), 1)
    assert len(sweep.exported("--where", "proof_checked=true")) == len(kept)
    assert sweep.summary("--retry")["ran"] == 1
    assert all(each["proof_checked"] and (sweep.out / each["proof_file"]).exists()
               for each in sweep.exported())


def test_an_unused_proof_option_changes_no_id_and_a_command_has_none(sweep):
    sweep.set(runs=[EXACT])()
    assert sweep.set(runs=[{**EXACT, "proof": False}]).summary()["ran"] == 0
    for run in shell("seq {n}", proof=True), {"algorithm": "deterministic", "proof": True}:
        assert "no proof" in sweep.set(runs=[run])(status=2).stderr


def test_a_killed_run_leaves_no_draft_and_no_upper_bound(sweep):
    with sweep.set(instances=HARD, runs=[PROVED]).started(stderr=subprocess.DEVNULL) as process:
        os.kill(busy_worker(process), signal.SIGKILL)
        assert process.wait(30) == 1
    (record,) = sweep.records()
    assert record["lower"] > 1 and "upper" not in record and not list(sweep.out.glob("proofs/*"))
    sweep("--retry", "--set", "limits.seconds=0.05")
    assert (sweep.out / sweep.records()[0]["proof_file"]).exists()
    assert sweep.status()["proofs_unchecked"] == 0


def test_a_proof_that_is_damaged_on_its_way_takes_the_bound_with_it(sweep):
    sweep.set(instances=HARD, runs=[PROVED], limits={"seconds": 1})
    with sweep.started(stderr=subprocess.DEVNULL) as process:
        (draft,) = until(lambda: list(sweep.out.glob("proofs/*")))
        draft.unlink()
        draft.write_text("no proof\n")
        assert process.wait(30) == 1
    (record,) = sweep.records()
    assert "the proof was refused" in record["error"] and record["lower"] > 1
    assert not {"upper", "proof_checked"} & record.keys()


def test_a_proof_that_cannot_be_kept_takes_only_the_upper_bound_with_it(sweep):
    sweep.set(instances=HARD, runs=[PROVED], limits={"seconds": 0.5})
    with sweep.started(stderr=subprocess.DEVNULL) as process:
        (draft,) = until(lambda: list(sweep.out.glob("proofs/*")))
        draft.unlink()
        assert process.wait(30) == 1
    (record,) = sweep.records()
    assert record["status"] == "error" and record["lower"] > 1 and "upper" not in record


def test_a_check_that_is_cut_short_leaves_the_run_as_it_was(sweep):
    sweep.set(instances=HARD, runs=[PROVED], limits={"seconds": 1})
    with sweep.started(stderr=subprocess.DEVNULL) as process:
        (draft,) = until(lambda: list(sweep.out.glob("proofs/*")))
        # A pipe in its place holds the checker, once the worker has opened it to sync it.
        draft.unlink()
        os.mkfifo(draft)
        os.close(os.open(draft, os.O_RDONLY))
        until(lambda: not draft.exists())
        (worker,) = children(process.pid)
        until(lambda: process_fields(worker)[0] == "S")
        os.kill(worker, signal.SIGKILL)
        assert process.wait(30) == 0
    (record,) = sweep.records()
    assert record["status"] == "timeout" and "not checked" in record["note"]
    assert "proof_checked" not in record and "proof_file" in record


@pytest.mark.release_only
def test_the_report_says_which_bounds_are_checked(sweep, grundy):
    sweep.on_path(runs=[{**PROVED, "problem": "grundy"}, {**EXACT, "problem": "partial"}])()
    grundy("report", sweep.out, "--formats", "none")
    assert (sweep.out / "tables/answers.csv").read_text().splitlines() == [
        "problem,graph,n,m,best_lower,best_upper,settled,checked_upper",
        "grundy,path.col,4,3,3,3,yes,3", "partial,path.col,4,3,3,3,yes,"]
    assert "1 of 1 graph, on 1 by a checked proof" in (sweep.out / "report.html").read_text()
