"""What a user's solver gets from a sweep, the CPU limit, and filters."""
import os

import pytest
from sweep_tools import ENDLESS, EXACT, RATE, shell, sweep_fixture  # noqa: F401


@pytest.mark.parametrize("run", [
    {"command": ["env", "A=1", "./bin/solver"]}, {"command": ["nice", "-n", "1", "env", "solver"]},
    {"command": ["taskset", "-c", min(os.sched_getaffinity(0)), "bin/solver"]},
    {"command": ["sh", "bin/solver"]}, {"command": ["sh", "-c", "true; bin/solver {n}|cat"]},
    {"command": ["env", "bin/{which}"], "parameters": {"which": "solver"}},
    {"command": ["sh", "-c", "cd bin; . ./sol*"], "sources": "bin/*"}])
def test_a_changed_solver_is_noticed_however_it_is_started(sweep, run):
    solver = sweep.folder / "bin/solver"
    solver.parent.mkdir()
    sweep.on_path(runs=[{**run, "env": {"PATH": f"bin:{os.environ['PATH']}"}}])
    for order, ran, lower in (("1 4 2 3", 1, 3), ("1 4 2 3", 0, 3), ("1 2 3 4", 1, 2)):
        solver.write_text(f"#!/bin/sh\necho {order}\n")
        solver.chmod(0o755)
        assert sweep.summary("--refresh")["ran"] == ran
        assert sweep.records()[0]["lower"] == lower


@pytest.mark.parametrize("commit", [{}, {"commit": "0123456"}])
def test_another_versions_hash_is_no_proof_of_a_changed_solver(sweep, commit):
    sweep.on_path(runs=[shell("seq 4")])()
    sweep.store({**record, "solver_hash": "other", **commit} for record in sweep.records())
    said = sweep().stderr
    assert "before it changed" in said and ("fewer of its files" in said) == bool(commit)


def test_a_solvers_own_output_file_is_no_change(sweep):
    sweep.on_path(runs=[shell('date +%N > "$1"; chmod +x "$1"; seq 4', "result")])()
    assert sweep.summary("--refresh")["ran"] == 0


@pytest.mark.parametrize("printed, lower", [
    ("1 4 2 3", 3), ("1 2 3 4 1 4 2", 2), ("1 4 2 4", None)])
def test_a_whole_order_needs_no_line_end_at_a_timeout(sweep, printed, lower):
    sweep.on_path(runs=[shell(f"printf '{printed}'; exec sleep 9")], limits={"seconds": 0.2})()
    assert [(each["status"], each.get("lower")) for each in sweep.records()] == [("timeout", lower)]


def test_log_metrics_environment_and_exit_codes(sweep, grundy):
    script = ('echo "to $WHOM" >&2; echo c metric nodes=1 gap=0.5 phase=two; seq 4; '
              'printf "# metric nodes=1e3"; exit $1')
    sweep.on_path(runs=[shell(script, "{code}", parameters={"code": [10, 0]}, exit_codes=[10, 20],
                              env={"WHOM": "n={n} $HOME"})])(status=1)
    failed, good = sorted(sweep.records(), key=lambda record: record["exit_code"])
    assert (good["status"], good["exit_code"], failed["status"]) == ("ok", 10, "error")
    assert good["metrics"] == {"nodes": 1000, "gap": 0.5, "phase": "two"}
    assert (sweep.out / good["log"]).read_text().splitlines() == [
        "to n=4 $HOME", "# metric nodes=1 gap=0.5 phase=two", "# metric nodes=1e3"]
    assert ",metrics.nodes," in grundy("export", sweep.out).stdout
    assert grundy.record("rerun", sweep.out, good["id"])["status"] == "ok"
    sweep("--retry", "--set", "runs.exit_codes=[0,10]")
    assert len(list(sweep.out.glob("logs/*"))) == 3


def test_a_long_log_keeps_its_start_and_its_end(sweep):
    sweep.on_path(runs=[shell("seq 1000000 >&2; seq 4"), shell("seq 4")])()
    (log,) = sweep.out.glob("logs/*")
    text = log.read_text()
    assert text.startswith("1\n2\n") and text.endswith("\n1000000\n") and "bytes left out" in text
    assert len(text) < 1_300_000


def test_the_cpu_limit_counts_all_threads_and_processes_and_no_sleep(sweep):
    spin = "echo 1 4 2 3; sh -c 'while :; do :; done' & while :; do :; done"
    sweep.on_path(limits={"cpu_seconds": 0.2}, runs=[
        {**ENDLESS, "threads": 2, "label": "trials"}, shell(spin, label="spin"),
        shell("sleep 0.3; seq 4", label="sleep"), {**EXACT, "label": "brief"}])()
    records = {record["label"]: record for record in sweep.records()}
    assert {label: record["status"] for label, record in records.items()} == {
        "trials": "timeout", "spin": "timeout", "sleep": "ok", "brief": "ok"}
    assert records["trials"]["successes"] > 0 and records["spin"]["lower"] == 3
    for record in records["trials"], records["spin"]:
        assert 0.2 <= record["cpu_seconds"] < 2 and "interrupted" not in record
    assert sweep.summary("--set", "limits.seconds=99")["ran"] == 0
    assert sweep.summary("--set", "limits.cpu_seconds=0.25")["ran"] == 2


@pytest.mark.parametrize("conditions, wanted", [
    (["task=rate"], lambda run: run["task"] == "rate"),
    (["k>=4", "n<10"], lambda run: run.get("k", 0) >= 4 and run["n"] < 10),
    (["k!=3,5"], lambda run: run.get("k") != 3),
    (["graph=*#1"], lambda run: run["instance"]["index"] == 1),
    (["instance.arguments.n = 1e1"], lambda run: run["n"] == 10),
    (["variant=A1, [paper]"], lambda run: "label" in run),
    (["family=gnp", "algorithm=sat,exact"], lambda run: run["algorithm"] == "exact")])
def test_run_and_export_choose_the_same_runs(sweep, grundy, conditions, wanted):
    flags = [word for condition in conditions for word in ("--where", condition)]
    sweep.set(runs=[EXACT, {**RATE, "k": [3, 4], "label": "A1, [paper]"}])(*flags)
    chosen = {record["id"] for record in sweep.records()}
    assert sweep.summary()["ran"] == 12 - len(chosen) > 0
    assert chosen == {record["id"] for record in sweep.records() if wanted(record)}
    assert chosen == {record["id"] for record in sweep.exported(*flags)}


def test_a_filter_sees_results_and_explains_mistakes(sweep, grundy):
    sweep.on_path(runs=[shell("false"), {**ENDLESS, "time_limit": 0.01}])(status=1)
    assert sweep.summary("--retry", "--where", "status=timeout", status=1)["ran"] == 1
    for condition, message in (("algoritm=sat", "did you mean 'algorithm'"), ("k", "KEY=VALUE"),
                               ("k>x", "a number")):
        for words in sweep.words(), ["export", sweep.out]:
            assert message in grundy(*words, "--where", condition, status=2).stderr
    assert "no run of the config" in sweep("--where", "k=9", status=2).stderr


def test_an_export_can_be_exported_again(sweep, grundy):
    sweep()
    again = sweep.folder / "again.jsonl"
    again.write_text(grundy("export", sweep.out, "--json").stdout)
    assert grundy("export", again, "--json").stdout == again.read_text()


def test_a_manifest_at_odds_with_the_plan_misplaces_nothing(sweep, grundy):
    sweep()
    before, manifest = sweep.exported(), (sweep.out / "manifest.json").read_text()
    sweep.set(runs=[RATE, EXACT])()
    (sweep.out / "manifest.json").write_text(manifest)
    assert "not that of plan.txt" in grundy("export", sweep.out).stderr
    assert sweep.exported() == before
