"""Submitting to a stand-in for Slurm, whose queue is a file."""
import os

import pytest
from sweep_tools import EXACT, sweep_fixture  # noqa: F401

TOOLS = {
    "sbatch": 'for word; do case $word in --job-name=*) name=${word#*=};; esac; done; '
              'printf "$name %s\\n" 0 1 >> "$QUEUE"; echo a welcome; echo "7$CLUSTER"',
    "squeue": 'printf "$BEFORE"; env | grep -q ^SQUEUE_ && exit; [ -z "$FAIL" ] || exit "$FAIL"; '
              'case "$*" in *"${CLUSTER#;}"*) cat "$QUEUE";; esac',
    "scancel": 'env | grep -q ^SCANCEL_ || sed -i "/^${1#--name=} /d" "$QUEUE"',
    "scontrol": "echo MaxArraySize = 1001",
}


@pytest.fixture
def queue(sweep, monkeypatch):
    (sweep.folder / "bin").mkdir()
    for name, script in TOOLS.items():
        (sweep.folder / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (sweep.folder / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{sweep.folder / 'bin'}:{os.environ['PATH']}")
    monkeypatch.setenv("QUEUE", str(sweep.folder / "queue"))
    sweep.set(runs=[EXACT], slurm={"tasks": 2})
    return lambda: len((sweep.folder / "queue").read_text().splitlines())


@pytest.mark.parametrize("variables", [
    {"SQUEUE_PARTITION": "gpu"}, {"SQUEUE_STATES": "R", "SCANCEL_STATE": "R"}, {"CLUSTER": ";far"},
    {"BEFORE": r"CLUSTER: a\n\nother 3\n"}])
def test_queued_runs_are_not_submitted_again_and_can_be_cancelled(sweep, queue, monkeypatch,
                                                                  variables):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert "as Slurm job 7 of 2 tasks" in sweep("--slurm").stderr
    assert sweep.summary("--slurm")["queued"] == sweep.status()["queued"] == 4 and queue() == 2
    assert "0 runs to do" in (said := sweep("--slurm", "--dry-run").stdout) and "has 4 more" in said
    assert sweep.summary("--cancel")["cancelled"] == 2 and queue() == 0
    assert sweep.summary()["ran"] == 4


@pytest.mark.parametrize("variables", [
    {"FAIL": "1"}, {"FAIL": "0", "BEFORE": r"slurm_load_jobs error: timed out\n"},
    {"BEFORE": "a line without its end "}])
def test_where_the_queue_cannot_be_read_nothing_is_done(sweep, queue, monkeypatch, variables):
    sweep("--slurm")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    for flags in [], ["--dry-run"], ["--cancel"], ["--slurm"]:
        if flags != ["--cancel"] or "BEFORE" not in variables:
            assert "cannot read Slurm's queue" in sweep(*flags, status=1).stderr
    assert queue() == 2 and sweep.lines() == 0 and not sweep.status()["queue_known"]
    assert sweep.summary("--ignore-queue")["ran"] > 0


def test_a_site_may_ask_for_clusters_and_refuse_mem(sweep, queue, monkeypatch):
    monkeypatch.setenv("CLUSTER", ";far")
    (sweep.folder / "bin/scontrol").write_text(
        '#!/bin/sh\n[ "$1" = --clusters=far ] && echo MaxArraySize = 3\n')
    sweep.set(limits={"memory_mb": 500}, slurm={"options": ["--clusters=far"]})
    assert "--mem=" in sweep("--slurm", "--dry-run").stdout
    sweep.set(slurm={"options": ["--clusters=far"], "memory_mb": 0})
    asked = sweep("--slurm", "--dry-run").stdout
    assert "--array=0-2" in asked and "--clusters=far" in asked and "--mem" not in asked
    sweep.set(runs=[{**EXACT, "proof": True}])("--slurm")
    assert sweep.status()["queued"] > 0
    # Made before any look at them, which NFS would remember.
    assert (sweep.out / "parts").is_dir() and (sweep.out / "proofs").is_dir()


@pytest.mark.parametrize("options", [["--clusters=near,far"], ["--cluster=far"], None])
def test_tasks_on_another_cluster_are_found_without_sbatchs_answer(sweep, queue, monkeypatch,
                                                                   options):
    monkeypatch.setenv("CLUSTER", ";far")
    with (sweep.folder / "bin/sbatch").open("a") as sbatch:
        sbatch.write("exit 1\n")
    if options:
        sweep.set(slurm={"tasks": 2, "options": options})
    else:
        monkeypatch.setenv("SBATCH_CLUSTERS", "far")
    sweep("--slurm", status=1)
    assert sweep.status()["queued"] == 4


def test_without_squeue_nothing_is_submitted_but_runs_are_made_here(sweep, queue, grundy,
                                                                    monkeypatch):
    sweep("--slurm")
    (sweep.folder / "bin/squeue").unlink()
    monkeypatch.setenv("PATH", str(sweep.folder / "bin"))
    for flag in "--slurm", "--cancel":
        assert "cannot read Slurm's queue" in sweep(flag, status=1).stderr
    (sweep.folder / "bin/sbatch").unlink()
    for flags in ["--slurm", "--dry-run"], []:
        assert "may still have 4 runs" in sweep(*flags).stderr
    assert queue() == 2 and sweep.lines() == 4
    grundy("slurm-task", sweep.out / "slurm/1", 0)
    assert sweep.summary()["reused"] == sweep.lines() == len(sweep.exported()) == 4


def test_a_finished_submission_needs_no_queue(sweep, queue, grundy, monkeypatch):
    sweep("--slurm")
    for task in (0, 1):
        grundy("slurm-task", sweep.out / "slurm/1", task)
    monkeypatch.setenv("FAIL", "1")
    assert sweep.set(repeats=2).summary()["ran"] == 4


def test_a_dry_run_reckons_in_tasks(sweep, queue):
    sweep.set(limits={"seconds": 600}, repeats=2, slurm={"tasks": 3, "time": "25"})
    done = sweep("--slurm", "--dry-run")
    *_, asked, summary = done.stdout.splitlines()
    assert asked == "sbatch --array=0-2 --ntasks=1 --cpus-per-task=1 --time=25"
    assert "30 min for the longest of 3 tasks" in summary and "1.33 core-hours" in summary
    assert "may need 30 min and gets 25 min" in done.stderr


@pytest.mark.parametrize("slurm, enough", [
    ({"time": 59}, False), ({"time": "59:01"}, True), ({"time": "0:59:00"}, False),
    ({"time": "0-1"}, True), ({"time": "0-0:30"}, False), ({"time": "UNLIMITED"}, True),
    ({"time": 0}, True), ({"time": "2:00:00", "options": ["--time=5"]}, False)])
def test_a_task_time_below_the_run_limit_is_refused(sweep, queue, slurm, enough):
    sweep.set(limits={"seconds": 3600}, slurm=slurm)
    for flags in ["--dry-run"], []:
        said = sweep("--slurm", *flags, status=0 if enough else 2).stderr
        assert ("slurm.time: a task's time" in said) != enough
    assert (sweep.folder / "queue").exists() == enough
