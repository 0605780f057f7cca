"""Sweeps on a real Slurm, which scripts/slurm-local starts on loopback."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from sweep_tools import EXACT, RATE, outcome, shell, sweep_fixture, until  # noqa: F401

pytestmark = pytest.mark.release_only
CANNOT_RUN_HERE = 3


def slurm(*words):
    return subprocess.run(words, capture_output=True, text=True, check=True, timeout=60).stdout


@pytest.fixture(scope="module", autouse=True)
def cluster(root):
    script = root / "scripts/slurm-local"
    folder = tempfile.mkdtemp(prefix="slurm-")  # short, for the sockets in it
    started = subprocess.run([script, "start", folder, "MaxArraySize=3"],
                             capture_output=True, text=True)
    try:
        if started.returncode == CANNOT_RUN_HERE:
            pytest.skip(f"NOT TESTED: sweeps on a real Slurm. {started.stderr.strip()}")
        logs = "".join(log.read_text() for log in Path(folder).glob("*.log"))
        assert started.returncode == 0, started.stderr + logs
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SLURM_CONF", f"{folder}/slurm.conf")
            yield Path(folder)
    finally:
        subprocess.run([script, "stop", folder], check=True)
        shutil.rmtree(folder)


def test_the_daemons_listen_on_loopback_only(cluster):
    pids = [file.read_text().strip() for file in cluster.glob("*.pid")]
    sockets = {os.readlink(link) for pid in pids for link in Path(f"/proc/{pid}/fd").iterdir()}
    rows = [line.split() for table in Path("/proc/net").glob("tcp*")
            for line in table.read_text().splitlines()]
    listening = [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]
    assert [address.split(":")[0] for address in listening] == ["0100007F"] * 2


def test_a_task_cancelled_halfway_is_resubmitted_for_what_it_lacks(sweep):
    # The first run to see a graph of 9 vertices says which task it is, and waits.
    script = ('if [ $1 = 9 ] && [ -n "$SLURM_JOB_ID" ] && mkdir once; then '
              'echo "$SLURM_ARRAY_JOB_ID"_"$SLURM_ARRAY_TASK_ID" > draft; mv draft task; sleep 99; '
              'fi; seq $1')
    sweep.out = sweep.folder / "it's 100% out"
    sweep.set(instances=[{"generator": "cycle", "n": {"from": 5, "to": 12}}],
              runs=[EXACT, RATE, shell(script, "{n}")], limits={"memory_mb": 1000},
              slurm={"tasks": 50, "time": "5", "partition": "main", "options": ["--comment=hi"]})
    assert "24 runs as Slurm job 1 of 3 tasks" in sweep("--slurm").stderr
    until((sweep.folder / "task").exists, 60)
    task = (sweep.folder / "task").read_text().strip()
    assert slurm("squeue", "-h", "-j", task, "-o", "%C %m %l %k") == "1 1200M 5:00 hi\n"

    # What Slurm still has is neither submitted again nor run here.
    assert "submitted" not in sweep("--slurm").stderr
    assert sweep.summary()["ran"] == 0
    status = sweep.status()
    assert 0 < status["queued"] == status["missing"]

    slurm("scancel", task)
    until(lambda: not slurm("squeue", "-h"), 60)
    status = sweep.status()
    assert 0 < status["missing"] < 8 and status["ok"] == 24 - status["missing"]
    assert status["queued"] == 0
    assert len(sweep.exported()) == status["ok"]
    assert len(list(sweep.out.glob("slurm/1/task-*.log"))) == 3

    summary = sweep.summary("--slurm", "--wait")
    assert (summary["ran"], summary["reused"]) == (status["missing"], status["ok"])
    assert sum(len(part.read_text().splitlines()) for part in sweep.out.glob("parts/*")) == 24
    assert outcome(sweep.records()) == sweep.clean_outcome()


def test_a_sweep_is_found_under_any_squeue_variable_and_cancelled(sweep, monkeypatch):
    sweep.set(runs=[shell("sleep 99")], slurm={"tasks": 3})("--slurm")
    with monkeypatch.context() as patch:
        for name in ("SQUEUE_PARTITION", "SQUEUE_ACCOUNT", "SCANCEL_PARTITION"):
            patch.setenv(name, "other")
        assert "submitted" not in sweep("--slurm").stderr
        assert sweep.summary("--cancel")["cancelled"] == 3
    until(lambda: not slurm("squeue", "-h"), 60)
    status = sweep.status()
    assert (status["records"], status["missing"], status["queued"]) == (0, 4, 0)


def test_a_split_run_sums_over_tasks_after_a_refused_submission(sweep, grundy):
    run = {**RATE, "trials": 1e6}
    whole = sweep.on_path(runs=[run]).clean_outcome()
    # The path's number is the k of `run`.
    sweep.set(runs=[{**run, "split": 5, "k": "number"}], slurm={"partition": "absent"})
    assert "invalid partition" in sweep("--slurm", status=1).stderr.lower()
    sweep.set(slurm={"tasks": 2})("--slurm", "--wait")
    assert outcome(sweep.exported()) == whole
    assert grundy("slurm-task", sweep.out / "slurm/2", 0).stderr.startswith("0 runs made")


def test_an_estimate_on_slurm_equals_the_commands(sweep, grundy):
    sweep.set(instances=[{"generator": "binomial-tree", "k": 6}], slurm={"time": "5"},
              runs=[{"task": "estimate", "k": 5, "preset": "paper", "rounds": 30, "seed": 4}])
    sweep("--slurm", "--wait")
    (stored,) = sweep.exported()
    alone = grundy.record("estimate", "-", "-k", 5, "--preset", "paper", "--rounds", 30,
                          "--seed", 4, stdin=grundy("generate", "binomial-tree", "k=6").stdout)
    assert stored["estimated"] and stored["rate_high_log10"] == alone["rate_high_log10"]


def test_the_manuals_census_runs_as_an_array(grundy, root, tmp_path):
    (script,) = re.findall(r"```sh\n(.*?)```", (root / "docs/census.md").read_text(), re.DOTALL)
    geng = shutil.which("nauty-geng") or "geng"
    # sbatch --wait looks too seldom for a test.
    for old, new in {"nauty-geng -q 11": f"{geng} -q 7", "/100": "/3", "0-99 --wait": "0-2",
                     "grundy sum": 'while [ "$(squeue -h)" ]; do sleep 0.1; done\ngrundy sum',
                     "grundy ": f"{grundy.path} "}.items():
        assert old in script
        script = script.replace(old, new)
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True, text=True,
                          timeout=120)
    whole = grundy("count", "-", "--by", "grundy,partial", "--csv", stdin=slurm(geng, "-q", "7"))
    assert done.stdout.endswith(whole.stdout), done.stderr
